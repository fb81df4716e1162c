#pragma once

#include "engine/tiles/goal.h"
#include "formats/tiles/boards/written_board.h"

namespace taquin {

// The goal if it is written out, and null if it has a name.
inline const WrittenPosition* WrittenOut(const WrittenPosition& goal) {
  return goal.form == WrittenPosition::Form::kName ? nullptr : &goal;
}
// Requires a goal that has a name.
inline GoalKind KindOf(const WrittenPosition& goal) {
  return goal.cells.empty() ? GoalKind::kLast : kGoalNames.Parse(goal.cells[0]).value();
}

// Makes an instance from a written start and goal: settles the size and turns labels into tiles.
// With a named goal, the labels must be consecutive numbers or letters. With a goal that is written
// out, labels may be anything and may repeat. Numbers may count from 0 if the blank is -1, x, None,
// or named by --blank.
absl::StatusOr<Instance> MakeInstance(const WrittenPosition& start, const WrittenPosition& goal,
                                      std::optional<Size> size_flag, bool blank_is_named = false);

// Whether the cells are the numbers from 0, each once, as most boards are.
bool IsPlain(const Tokens& cells);

// Roughly how many cells must be changed, added or removed to make a board of `wanted` cells.
int MissingTiles(const Tokens& cells, size_t wanted, const WrittenPosition& goal);

// Whether a label is one of 0 . _ * x - -1 None null, which can stand for the blank anywhere.
bool MayBeBlank(const std::string& label);
// Whether any cell may be the blank. A single B among numbers counts too.
bool HasBlank(const Tokens& cells);
// Whether the cells have no usual blank, and their count stands for it, as 16 does on a 4x4 board.
bool BlankIsHighest(const Tokens& cells);

}  // namespace taquin
