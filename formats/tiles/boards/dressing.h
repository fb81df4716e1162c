#pragma once

#include <optional>
#include <string>

#include "formats/tiles/boards/written_board.h"

// What people put around a board: rules, source code, labels.
namespace taquin {

// kPositions stands above a list of each tile's cell.
enum class Label { kNone, kStart, kGoal, kPositions };

Label LabelNamed(const std::string& word);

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

// One line, with only its tiles, separators and brackets left. `blank`, if not empty, becomes "_".
std::string Undressed(std::string text, const std::string& blank);

}  // namespace taquin
