#pragma once

#include <deque>
#include <istream>
#include <optional>
#include <string>

#include "engine/io/boards/board_input.h"

namespace taquin {

// Reads boards in every shape that docs/input.md lists, one at a time, in constant memory. A bad
// board comes out as an Instance with an error, and reading goes on after it.
class BoardReader {
 public:
  BoardReader(std::istream& stream, std::string name, const ReadOptions& options)
      : input_(stream, std::move(name), options), format_(options.format) {}

  std::optional<Instance> Next();

 private:
  struct Promise {
    int64_t line;
    int64_t boards;
    bool may_be_side;
    int64_t found = 0;
  };

  void ReadSome();
  bool SkipTitle();
  bool ReadHeader();
  void SettlePromise();
  absl::Status DetectList();
  bool IsLineBoard(const InputLine& line) const;
  bool LinesAreBoards();
  Instance ReadLine();
  void Emit(Instance instance);

  BoardInput input_;
  InputFormat format_;  // kAuto may become that of a list
  std::deque<Instance> ready_;
  int64_t boards_ = 0;
  int titles_ = 0;
  bool last_was_line_ = false;
  std::optional<int64_t> index_;  // of the line just read
  bool use_indices_ = true;
  std::optional<Promise> promise_;  // of a header that gives the number of boards
};

// One board and its goal, as --board and --goal take them.
absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal = "last");

// A goal for boards of `size`, as --goal takes it.
absl::StatusOr<Board> ParseGoal(const std::string& text, Size size);

}  // namespace taquin
