#include "engine/fsm/branching.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/base/parallel.h"
#include "engine/base/units.h"

namespace taquin {
namespace {

// The cells where the blank can be in a state, as a half-open rectangle. A deep state implies a
// long recent path that fits in few places, so most rectangles are a cell or two.
struct CellRange {
  uint8_t left = 0, top = 0, right = 0, bottom = 0;

  int width() const { return right - left; }
  int cells() const { return empty() ? 0 : width() * (bottom - top); }
  bool empty() const { return left >= right || top >= bottom; }
  int IndexOf(int column, int row) const { return (row - top) * width() + column - left; }

  CellRange After(Move move, Size size) const {
    const auto clamp = [](int value, int limit) {
      return static_cast<uint8_t>(std::clamp(value, 0, limit));
    };
    return {clamp(left + ColumnStep(move), size.width), clamp(top + RowStep(move), size.height),
            clamp(right + ColumnStep(move), size.width),
            clamp(bottom + RowStep(move), size.height)};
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

// Grows each state's rectangle until every legal move out of it lands in its successor's.
HugeArray<StateCells> FindStateCells(const Machine& machine, Size size) {
  HugeArray<StateCells> states(machine.rows());
  std::vector<bool> grown(machine.rows());
  states[0].range = {0, 0, static_cast<uint8_t>(size.width), static_cast<uint8_t>(size.height)};
  grown[0] = true;
  for (bool again = true; again;) {
    again = false;
    for (uint32_t row = 0; row < machine.rows(); ++row) {
      if (!grown[row]) continue;
      grown[row] = false;
      for (const Move move : kMoves) {
        const Machine::State next = machine.table()[size_t{row} * 4 + move];
        const CellRange moved = states[row].range.After(move, size);
        if (next == Machine::kReject || moved.empty()) continue;
        CellRange& range = states[Machine::RowOf(next)].range;
        if (range.Joined(moved) == range) continue;
        range = range.Joined(moved);
        grown[Machine::RowOf(next)] = true;
        again = true;
      }
    }
  }
  return states;
}

// Holds, for each (state, cell), the number of accepted legal continuations of one length.
class PathCounter {
 public:
  PathCounter(const Machine& machine, Size size, HugeArray<StateCells> states, size_t counters)
      : machine_(machine),
        size_(size),
        states_(std::move(states)),
        counts_(counters),
        longer_(counters) {
    std::fill(counts_.begin(), counts_.end(), 1.0);
  }

  double FromLastCell() const { return counts_[size_.cells() - 1]; }

  void Lengthen(int threads) {
    ForEachSlice(machine_.rows(), 1 << 14, threads, [&](size_t begin, size_t end) {
      for (size_t row = begin; row < end; ++row) {
        if (row + 16 < end) Prefetch(row);
        LengthenRow(row);
      }
    });
    std::swap(counts_, longer_);
  }

 private:
  const StateCells& Successor(size_t row, Move move) const {
    return states_[Machine::RowOf(machine_.table()[row * 4 + move])];
  }

  void Prefetch(size_t row) const {
    for (const Move move : kMoves) {
      __builtin_prefetch(&Successor(row + 16, move));
      __builtin_prefetch(counts_.data() + Successor(row + 8, move).first);
    }
  }

  void LengthenRow(size_t row) {
    const auto [range, first] = states_[row];
    double* sums = longer_.data() + first;
    std::fill_n(sums, range.cells(), 0.0);
    for (const Move move : kMoves) {
      if (machine_.table()[row * 4 + move] == Machine::kReject) continue;
      const StateCells next = Successor(row, move);
      const CellRange moved = range.After(move, size_);
      for (int y = moved.top; y < moved.bottom; ++y) {
        for (int x = moved.left; x < moved.right; ++x) {
          sums[range.IndexOf(x - ColumnStep(move), y - RowStep(move))] +=
              counts_[next.first + next.range.IndexOf(x, y)];
        }
      }
    }
  }

  const Machine& machine_;
  Size size_;
  HugeArray<StateCells> states_;
  HugeArray<double> counts_;
  HugeArray<double> longer_;
};

double StepRatio(const std::vector<double>& paths, size_t length, size_t steps) {
  return paths[length] == 0 ? 0 : paths[length] / paths[length - steps];
}

// The ratio nears its limit in damped waves, so it has to hold still for several steps.
bool HasSettled(const std::vector<double>& paths) {
  constexpr double kTolerance = 2e-5;
  const size_t last = paths.size() - 1;
  for (size_t back = 1; back <= 8; ++back) {
    if (std::abs(StepRatio(paths, last, 2) - StepRatio(paths, last - back, 2)) > kTolerance)
      return false;
  }
  return true;
}

}  // namespace

absl::StatusOr<Branching> MeasureBranching(const Machine& machine, Size size,
                                           const BuildResources& resources, int min_length) {
  HugeArray<StateCells> states = FindStateCells(machine, size);
  uint64_t counters = 0;
  for (StateCells& state : states) {
    state.first = static_cast<uint32_t>(counters);
    counters += state.range.cells();
  }
  const uint64_t bytes = counters * 2 * sizeof(double) + states.span().size_bytes() + machine.bytes();
  if (counters > UINT32_MAX || bytes > resources.memory) {
    return OverLimit("counting this machine's paths on ", ToString(size), " needs ",
                     FormatBytes(bytes), ", and the budget is ", FormatBytes(resources.memory));
  }

  constexpr int kLongest = 500;  // 4^500 is still a finite double
  const size_t shortest = std::clamp(min_length, 25 + machine.info().spec.depth, kLongest);
  PathCounter counter(machine, size, std::move(states), counters);
  Branching result{.paths = {1}};
  std::vector<double>& paths = result.paths;
  while (paths.size() <= shortest || (paths.size() <= kLongest && !HasSettled(paths))) {
    resources.reporter->Progress(absl::StrCat("counting paths of length ", paths.size()));
    counter.Lengthen(resources.threads);
    paths.push_back(counter.FromLastCell());
  }
  const size_t last = paths.size() - 1;
  result.limit = std::sqrt(StepRatio(paths, last, 2));
  result.odd_ratio = StepRatio(paths, last - 1 + last % 2, 1);
  result.even_ratio = StepRatio(paths, last - last % 2, 1);
  const auto shorter_than = [&](int length) {
    return std::accumulate(paths.begin(), paths.begin() + length, 0.0);
  };
  result.at_25 = std::sqrt(shorter_than(25) / shorter_than(23));
  return result;
}

}  // namespace taquin
