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

// Settles the size and turns labels into tiles. Beside a named goal the labels must count up, as
// numbers or letters. Beside a goal that is written out they may be anything, and may repeat.
// Numbers may count from 0 beside -1, x, None, or a blank that --blank has named.
absl::StatusOr<Instance> MakeInstance(const WrittenPosition& start, const WrittenPosition& goal,
                                      std::optional<Size> size_flag, bool blank_is_named = false);

// Whether the cells are the numbers from 0, each once, as most boards are.
bool IsPlain(const Tokens& cells);

// Roughly how many cells would have to be changed, added or removed to make a board of `wanted`.
int MissingTiles(const Tokens& cells, size_t wanted, const WrittenPosition& goal);

// Whether a label is one of 0 . _ * x - -1 None null, which can stand for the blank anywhere.
bool MayBeBlank(const std::string& label);
// Also counts a B among numbers.
bool HasBlank(const Tokens& cells);
// Whether the cells have no blank, but have their own number, which then stands for it.
bool BlankIsHighest(const Tokens& cells);

}  // namespace taquin
