#pragma once

#include <istream>
#include <memory>
#include <optional>
#include <string>

#include "formats/tiles/boards/document.h"

namespace taquin {

// Reads boards in every shape that docs/input.md lists, one at a time, in constant memory. A bad
// board comes out as an Instance with an error, and reading goes on after it.
class BoardReader {
 public:
  BoardReader(std::istream& stream, std::string name, const ReadOptions& options)
      : parts_(new Parts{{stream, std::move(name), options}}) {}

  std::optional<Instance> Next();
  // Whether Next would not wait for a program that feeds boards one by one.
  bool HasMoreNow() { return !parts_->held.empty() || MoreInputNow(); }

 private:
  // They stay in place when the reader moves.
  struct Parts {
    Source source;
    HeldBoards held{source};
    std::unique_ptr<Document> document = nullptr;  // once something has been asked for
  };

  void SettleHash();
  bool MoreInputNow() {
    return (parts_->document && parts_->document->HoldsMore()) || parts_->source.HasMoreNow();
  }

  std::unique_ptr<Parts> parts_;
};

// One board and its goal, as --board and --goal take them.
absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal = "last");

// The one board of a text in any shape, with or without a label, as --goal takes it.
absl::StatusOr<std::string> ReadGoal(std::istream& stream, const std::string& name,
                                     const ReadOptions& options);

// A goal for boards of `size`, as --goal takes it.
absl::StatusOr<Board> ParseGoal(const std::string& text, Size size);

}  // namespace taquin
