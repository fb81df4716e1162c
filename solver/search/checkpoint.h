#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "engine/base/reporter.h"
#include "solver/search/search.h"

namespace taquin {

// The file of --checkpoint. It holds the searches of one command in their order: those that have
// ended, and the state of the search under way. Only the search under way is in memory.
class Checkpoint {
 public:
  // Reads the file if there is one. Without an `interval`, saving takes about 1/200 of the time.
  static absl::StatusOr<std::unique_ptr<Checkpoint>> Open(const std::filesystem::path& path,
                                                          std::optional<double> interval,
                                                          Reporter& reporter);

  // Restores the file's next search, if any, into a new `search`. The caller must then call Check,
  // which needs the first step's loaded configuration to tell whether the two searches are the
  // same.
  absl::Status Recall(Search& search) const;
  absl::Status Check(Search& search, const ReadyStep& ready) const;

  // Call during a step that has run for `seconds`, while no thread changes the search.
  void SaveIfDue(const Search& search, const ReadyStep& ready, double seconds);
  // Call after each step. If the search is over, the file's next search is loaded.
  absl::Status Keep(const Search& search, const ReadyStep& ready);
  // Writes all that has been kept to the file. Any thread may call this.
  absl::Status Save();
  bool has_ended_any() const { return ended_bytes_ + unwritten_.size() > 0; }

 private:
  struct Saved {
    std::map<std::string, std::string> identity;
    double seconds = 0;
    IdaState state;
    IdaState racing = {};  // the backward end, while the direction is "auto"
    std::map<std::string, std::string> tailored = {};  // the partitions, by the name of their end
    bool in_letters = false;
  };

  Checkpoint(std::filesystem::path path, std::optional<double> interval, Reporter& reporter)
      : path_(std::move(path)), interval_(interval), reporter_(&reporter) {}

  absl::Status OpenFiles();
  absl::Status LoadNext();
  void AddEnded(const std::string& text);
  std::string TextOf(const Saved& saved) const;
  static Saved SavedFrom(const Search& search, const ReadyStep& ready);
  bool IsDue() const;
  void SaveOrTell();

  std::filesystem::path path_;
  std::optional<double> interval_;
  Reporter* reporter_;
  std::fstream ended_;  // a file without a name, with the text of the searches that have ended
  uint64_t ended_bytes_ = 0;
  std::string unwritten_;  // the text that follows, if the disk had no room for it
  std::optional<Saved> next_;
  std::ifstream later_;  // the file as it was found, from the search after `next_`
  Stopwatch since_save_;
  double save_seconds_ = 0;
  mutable std::recursive_mutex mutex_;
};

}  // namespace taquin
