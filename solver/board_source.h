#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/base/embedded.h"
#include "formats/any_puzzle.h"
#include "formats/positions/position_reader.h"
#include "solver/board_ids.h"

namespace taquin {

// The sets in benchmarks/instances.
std::span<const EmbeddedFile> BuiltInSets();

// Ids such as "1,5-9". The default holds every id.
class IdRanges {
 public:
  static absl::StatusOr<IdRanges> Parse(const std::string& text);

  bool Holds(int64_t id) const;
  void MarkSeen(int64_t id);
  // A range in which no id was seen.
  std::optional<std::string> Unmatched() const;

 private:
  struct Range {
    int64_t first;
    int64_t last;
    bool seen = false;
  };
  std::vector<Range> ranges_;
};

// Where boards come from: exactly one of file ("-" is standard input), board and set.
struct BoardOrigin {
  std::string file;
  std::string board;
  std::string set;
  IdRanges only;
  ReadOptions options;
  std::vector<std::string> more_files = {};  // after `file`; the ids go on counting
  AnyPuzzle puzzle = {};
  std::shared_ptr<const RulePuzzle> rules =
      nullptr;  // another name for `puzzle`, which it overrides
};

// One origin for each file and set, with the options of `common`. `common` itself comes first if it
// names a board, or if there are no files and sets.
std::vector<BoardOrigin> EachOrigin(const BoardOrigin& common,
                                    const std::vector<std::string>& files,
                                    const std::vector<std::string>& sets);

// Reads the instances of an origin one by one, in constant memory.
class BoardSource {
 public:
  static absl::StatusOr<BoardSource> Open(const BoardOrigin& origin);

  std::optional<Instance> Next();
  // Whether Next would give a board without waiting.
  bool HasMoreNow() { return ReadAhead(false); }
  // After the last board: an error if there was none, or none for some part of `only`.
  absl::Status Finish() const;
  // Every board at once; the first bad one is an error.
  absl::StatusOr<std::vector<Instance>> ReadAll();

  const std::string& name() const { return name_; }

 private:
  BoardSource() = default;
  absl::Status OpenFile(const std::string& file);
  void StartReading();
  // Reads the next selected board of the current file into `ahead_`. Returns whether there is one.
  bool ReadAhead(bool may_wait);

  std::string name_;
  std::unique_ptr<std::istream> stream_;
  std::optional<PositionReader> reader_;
  IdRanges only_;
  std::optional<Instance> ahead_;

  std::vector<std::string> files_left_;
  ReadOptions options_;
  AnyPuzzle puzzle_;
  BoardIds ids_;
  bool told_of_ids_ = false;  // in this file
  absl::Status status_;
};

// Every board at once; the first bad one is an error.
absl::StatusOr<std::vector<Instance>> ReadBoards(const BoardOrigin& origin);

}  // namespace taquin
