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
// ended, and the state of the one under way. Only that one is in memory.
class Checkpoint {
 public:
  // Reads the file if there is one. Without an `interval`, saving takes about 1/200 of the time.
  static absl::StatusOr<std::unique_ptr<Checkpoint>> Open(const std::filesystem::path& path,
                                                          std::optional<double> interval,
                                                          Reporter& reporter);

  // Brings a new search to where the file's next one is, if it has one. Only Check can tell whether
  // they are the same search, since that takes the equipment of a first step.
  absl::Status Recall(Search& search) const;
  absl::Status Check(Search& search, const ReadyStep& ready) const;

  // During a step that has run for `seconds`, while the search holds still.
  void SaveIfDue(const Search& search, const ReadyStep& ready, double seconds);
  // After a step. If the search is over, the file's next one comes up.
  absl::Status Keep(const Search& search, const ReadyStep& ready);
  // What has been kept. Any thread may call this.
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
  std::ifstream later_;  // the file as it was found, from the search after that one
  Stopwatch since_save_;
  double save_seconds_ = 0;
  mutable std::recursive_mutex mutex_;
};

}  // namespace taquin
