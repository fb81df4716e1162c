#pragma once

#include <algorithm>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// How a move displaces the blank. The step is zero for a puzzle without a board.
struct CellStep {
  int columns = 0;
  int rows = 0;

  static CellStep Of(Move move) { return {ColumnStep(move), RowStep(move)}; }
};

// The cells where the blank can be in a machine state, as a half-open rectangle. A deep state
// implies a long recent path that fits in few places, so most rectangles are a cell or two.
struct CellRange {
  uint8_t left = 0, top = 0, right = 0, bottom = 0;

  int width() const { return right - left; }
  int cells() const { return empty() ? 0 : width() * (bottom - top); }
  bool empty() const { return left >= right || top >= bottom; }
  int IndexOf(int column, int row) const { return (row - top) * width() + column - left; }

  CellRange After(Move move, Size size) const { return After(CellStep::Of(move), size); }
  CellRange After(CellStep step, Size size) const {
    const auto clamp = [](int value, int limit) {
      return static_cast<uint8_t>(std::clamp(value, 0, limit));
    };
    return {clamp(left + step.columns, size.width), clamp(top + step.rows, size.height),
            clamp(right + step.columns, size.width), clamp(bottom + step.rows, size.height)};
  }
  CellRange Joined(CellRange other) const {
    if (empty()) return other;
    return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
            std::max(bottom, other.bottom)};
  }
  friend bool operator==(const CellRange&, const CellRange&) = default;
};

struct StateCells {
  CellRange range;
  uint32_t first = 0;  // index of the range's first cell among the counters
};

// Counts paths by dynamic programming. Holds, for each (machine state, blank's cell), the number of
// accepted legal continuations of the current length, which Lengthen raises by one.
class PathCounter {
 public:
  // The length starts at 0. The machine must outlive the counter. For a permutation puzzle, `size`
  // is ignored and the only cell is 0.
  static absl::StatusOr<PathCounter> Make(const Machine& machine, Size size, uint64_t memory);

  void Lengthen(int threads);

  // The blank must be able to be in `cell` in that state.
  double From(Machine::State state, int cell) const { return counts_[IndexOf(state, cell)]; }
  double ShorterFrom(Machine::State state, int cell) const { return spare_[IndexOf(state, cell)]; }

 private:
  PathCounter(const Machine& machine, Size size, HugeArray<StateCells> states, size_t counters);

  size_t IndexOf(Machine::State state, int cell) const {
    const auto [range, first] = states_[Machine::RowOf(state)];
    return first + range.IndexOf(size_.Column(cell), size_.Row(cell));
  }
  const StateCells& Successor(size_t row, size_t move) const {
    return states_[Machine::RowOf(machine_.table()[row * steps_.size() + move])];
  }
  void Prefetch(size_t row) const;
  void LengthenRow(size_t row);

  const Machine& machine_;
  Size size_;
  std::vector<CellStep> steps_;  // of each move
  HugeArray<StateCells> states_;
  HugeArray<double> counts_;
  HugeArray<double> spare_;  // between steps, the counts for one move less
};

}  // namespace taquin
