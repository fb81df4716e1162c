#pragma once

#include <filesystem>
#include <string>

#include "engine/base/resources.h"
#include "engine/base/status.h"

namespace taquin {

// Holds an advisory lock on a file until destroyed. Failing to lock is not an error: without the
// lock, builders still publish whole files, and only repeat each other's work.
class FileLock {
 public:
  // Waits for another holder, up to the deadline.
  FileLock(const std::filesystem::path& path, Reporter& reporter, const Deadline& deadline = {});
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

 private:
  int file_;
};

// The approximate speed of loading a cached file, including checking and rearranging its contents.
inline constexpr double kLoadBytesPerSecond = 0.8e9;

// The folder that keeps built machines and pattern databases between runs.
class Cache {
 public:
  explicit Cache(std::filesystem::path folder) : folder_(std::move(folder)) {}

  // $TAQUIN_CACHE, else $XDG_CACHE_HOME/taquin, else ~/.cache/taquin. Only the first may be
  // relative.
  static Cache Default();

  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path PathOf(const std::string& name) const { return folder_ / name; }
  bool Has(const std::string& name) const;
  // Makes the folder if it can. A failure shows when a file is written there.
  void Create() const;

  // Loads the machine or pattern database `name`, or builds and saves it. Of several processes that
  // ask at once, only one builds. A file that is damaged or fails `matches` is rebuilt, and a
  // result that cannot be saved is still returned. Table must have `static StatusOr<Table>
  // Load(path)` and `Status Save(path)`.
  template <class Table, class Matches, class Build>
  absl::StatusOr<Table> LoadOrBuild(const std::string& name, const Matches& matches,
                                    const Build& build, const BuildResources& resources) const {
    Reporter& reporter = *resources.reporter;
    const auto load = [&]() -> absl::StatusOr<Table> {
      TAQUIN_ASSIGN_OR_RETURN(Table table, Table::Load(PathOf(name)));
      if (!matches(table)) return BadInput(PathOf(name).string(), ": not what its name says");
      return table;
    };
    if (absl::StatusOr<Table> table = load(); table.ok()) return table;
    Create();
    const FileLock lock(PathOf(name + ".lock"), reporter, resources.deadline);
    if (Has(name)) {
      absl::StatusOr<Table> table = load();
      if (table.ok()) return table;
      reporter.Note(absl::StrCat(table.status().message(), "; building it again"));
    }
    TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
    TAQUIN_ASSIGN_OR_RETURN(Table table, build());
    if (const absl::Status saved = table.Save(PathOf(name)); !saved.ok()) {
      reporter.Note(
          absl::StrCat(saved.message(), "; going on without caching it (see TAQUIN_CACHE)"));
    }
    return table;
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace taquin
