#pragma once

#include <istream>
#include <memory>
#include <optional>
#include <string>

#include "engine/io/boards/held_boards.h"

namespace taquin {

// Reads boards in every shape that docs/input.md lists, one at a time, in constant memory. A bad
// board comes out as an Instance with an error, and reading goes on after it.
class BoardReader {
 public:
  BoardReader(std::istream& stream, std::string name, const ReadOptions& options)
      : scan_(new Scan{{stream, std::move(name), options}, options.format}) {}

  std::optional<Instance> Next();
  // Whether Next would not wait for a program that feeds boards one by one.
  bool HasMoreNow() { return !held_.empty() || scan_->input.HasMoreNow(); }

 private:
  void ReadSome();
  bool ReadGoalLine();
  void Accept(Reading reading);

  std::unique_ptr<Scan> scan_;  // It stays in place when the reader moves.
  HeldBoards held_{*scan_};
  std::string last_remark_;
  std::string skeleton_;  // of the line before
};

// One board and its goal, as --board and --goal take them.
absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal = "last");

// The one board of a text in any shape, with or without a label, as --goal takes it.
absl::StatusOr<std::string> ReadGoal(std::istream& stream, const std::string& name,
                                     const ReadOptions& options);

// A goal for boards of `size`, as --goal takes it.
absl::StatusOr<Board> ParseGoal(const std::string& text, Size size);

}  // namespace taquin
