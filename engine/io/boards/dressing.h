#pragma once

#include <optional>
#include <string>

#include "engine/base/status.h"

// What people put around a board: rules, source code, labels. It comes off line by line, before any
// shape is looked for.
namespace taquin {

enum class Label { kNone, kStart, kGoal };

// "Start", "goal state:", "TARGET = ..." or "int goal[3][3] = ...", and what follows it.
struct Labelled {
  Label label;
  std::string rest;
  bool marked;  // by a colon or an equals sign
};
std::optional<Labelled> SplitLabel(const std::string& text);

// Where a second label starts, as in "start: ... goal: ...", or npos.
size_t FindLaterLabel(const std::string& text);

// What follows "Puzzle 3:" or "int board[9] =".
std::optional<std::string> AfterName(const std::string& text);

// "+---+---+", "|:--|--:|" and the like.
bool IsRule(const std::string& text);

class Undresser {
 public:
  // `blank` is a token to be read as the blank, or empty.
  explicit Undresser(std::string blank) : blank_(std::move(blank)) {}

  // Takes the lines in their order, since a call such as np.array( may span several.
  absl::Status Undress(std::string& text);

 private:
  absl::Status DropCall(std::string& text);
  void MarkBlank(std::string& text) const;

  std::string blank_;
  int open_in_call_ = 0;  // round brackets, with the call's own
};

}  // namespace taquin
