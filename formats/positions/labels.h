#pragma once

#include <optional>
#include <string>

// The words that mark a start or a goal, in plain text and in comments.
namespace taquin {

// kPositions stands above a list of each piece's place.
enum class Label { kNone, kStart, kGoal, kPositions };

// The label that a word names, or kNone. Requires a word in lower case.
Label LabelNamed(const std::string& word);
// Whether a word, such as "state" or "the", adds nothing to a label.
bool IsFiller(const std::string& word);

// "Start", "**goal state:**", "TARGET = ..." or "int goal[3][3] = ...", and what follows it.
struct Labelled {
  Label label;
  std::string rest;
  bool marked;           // by a colon or an equals sign
  bool is_weak = false;  // "end" and "source" have other uses
};
std::optional<Labelled> SplitLabel(const std::string& text);

// Where a second label starts, as in "start: ... goal: ...", or npos.
size_t FindLaterLabel(const std::string& text);

// What follows "Puzzle 3:" or "int board[9] =".
std::optional<std::string> AfterName(const std::string& text);

}  // namespace taquin
