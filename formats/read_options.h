#pragma once

#include <optional>
#include <string>

#include "engine/base/deadline.h"
#include "engine/base/names.h"
#include "engine/base/reporter.h"
#include "engine/base/size.h"
#include "formats/instance.h"

namespace taquin {

// How to read what could be read in two ways. docs/input.md shows every shape.
enum class InputFormat {
  kAuto,
  kLines,
  kIndexed,
  kAnnotated,
  kGrids,
  kPositions,
  kPairs,
  kScrambles
};
inline constexpr EnumNames<InputFormat, 8> kInputFormatNames = {
    "input format",
    {"auto", "lines", "indexed", "annotated", "grids", "positions", "pairs", "scrambles"}};

struct ReadOptions {
  std::optional<Size> size;
  std::string goal;  // a name or a board; empty for the input's own, else "last"
  InputFormat format = InputFormat::kAuto;
  Reporter* reporter = &Reporter::Silent();
  std::string blank = {};  // a token that stands for the blank
  int skip_lines = 0;
  // An input table's columns of starts and goals: a name, a number from 1, or a range FIRST-LAST.
  std::string column = {};
  std::string goal_column = {};
  Notation notation = Notation::kDirection;  // of scrambles
  // Whether the lines are the items of a caller's list, so that no line is a header or the goal of
  // another.
  bool lines_are_items = false;
  // The time limit of the coming searches. Deciding solvability may take a fraction of this time.
  double seconds = kForEver;

  bool NamesColumns() const { return !column.empty() || !goal_column.empty(); }
};

}  // namespace taquin
