#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <optional>

#include "engine/base/reporter.h"
#include "solver/equipment.h"

namespace taquin {

// The file of --checkpoint. It holds the searches of one command in their order: those that have
// ended, and the state of the one under way. Only that one is in memory.
class Checkpoint {
 public:
  // Reads the file if there is one. Without an `interval`, saving takes about 1/200 of the time.
  static absl::StatusOr<Checkpoint> Open(const std::filesystem::path& path,
                                         std::optional<double> interval, Reporter& reporter);

  // What the next search was started with, if it was.
  std::optional<HeuristicChoice> NextHeuristic() const;
  std::optional<MachineChoice> NextMachine() const;

  std::optional<Direction> NextDirection() const;

  // The state for the next search to use. It is an error if the file has another in its place.
  absl::StatusOr<IdaState*> Begin(const Puzzle& puzzle, const Equipment& equipment,
                                  Direction direction);
  // These may be called only while the state holds still.
  void SaveIfDue();
  // Adds the time of earlier runs to the result, and saves at once if the search was stopped.
  absl::Status End(SearchResult& result);
  absl::Status Save();
  bool has_ended_any() const { return ended_bytes_ + unwritten_.size() > 0; }

 private:
  struct Search {
    std::map<std::string, std::string> identity;
    double seconds = 0;
    IdaState state;
  };

  Checkpoint(std::filesystem::path path, std::optional<double> interval, Reporter& reporter)
      : path_(std::move(path)), interval_(interval), reporter_(&reporter) {}

  absl::Status OpenFiles();
  absl::Status LoadNext();
  void AddEnded(const std::string& text);
  std::string TextOf(const Search& search) const;

  std::filesystem::path path_;
  std::optional<double> interval_;
  Reporter* reporter_;
  std::fstream ended_;  // a file without a name, with the text of the searches that have ended
  uint64_t ended_bytes_ = 0;
  std::string unwritten_;  // the text that follows, if the disk had no room for it
  std::optional<Search> next_;
  std::ifstream later_;  // the file as it was found, from the search after that one
  std::optional<Stopwatch> running_;
  Stopwatch since_save_;
  double save_seconds_ = 0;
};

}  // namespace taquin
