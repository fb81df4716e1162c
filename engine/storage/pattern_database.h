#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>

#include "engine/base/resources.h"
#include "engine/base/status.h"

namespace taquin {

// A pattern database (Culberson and Schaeffer, 1998) of any domain, as the cache sees it. A derived
// class also has `static StatusOr<Derived> Load(path)` and `Status Save(path)`.
class PatternDatabase {
 public:
  virtual ~PatternDatabase() = default;

  // The name of its file in the cache. Two databases with one name have the same contents.
  virtual std::string FileName() const = 0;
  virtual uint64_t bytes() const = 0;
  // The hash in its file.
  virtual uint64_t Hash() const = 0;
  // The address and size of an index that several databases share, so that a memory budget counts
  // the index once.
  virtual std::pair<const void*, uint64_t> SharedIndex() const { return {}; }
};

// What `taquin tables` needs to know of one domain's files of pattern databases.
struct DatabaseFormat {
  const char* file_names;  // a regular expression that matches them and no other files
  // The most memory that `verify` takes for a file of so many bytes.
  uint64_t (*memory_to_verify)(uint64_t bytes, bool rebuild);
  // Checks the file's hash and name, and with `rebuild` compares it with a new build.
  absl::Status (*verify)(const std::filesystem::path&, bool rebuild, const BuildResources&);
  // Describes the abstraction in one line, from the file's header. Null if the file's name
  // suffices.
  absl::StatusOr<std::string> (*describe)(const std::filesystem::path&) = nullptr;
};

// DatabaseFormat::verify, given a function that builds a database again from a loaded one.
template <class Database, auto kBuildAgain>
absl::Status VerifyDatabase(const std::filesystem::path& path, bool rebuild,
                            const BuildResources& resources) {
  TAQUIN_ASSIGN_OR_RETURN(const Database loaded, Database::Load(path));
  if (loaded.FileName() != path.filename())
    return BadInput(path.string(), ": not what its name says");
  if (!rebuild) return absl::OkStatus();
  TAQUIN_ASSIGN_OR_RETURN(const Database again, kBuildAgain(loaded, resources));
  return again.Hash() == loaded.Hash() ? absl::OkStatus()
                                       : BadInput(path.string(), ": differs from a new build");
}

}  // namespace taquin
