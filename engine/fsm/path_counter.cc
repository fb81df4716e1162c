#include "engine/fsm/path_counter.h"

#include "engine/base/parallel.h"
#include "engine/base/prefetch.h"
#include "engine/base/units.h"

namespace taquin {
namespace {

std::vector<CellStep> StepsOf(const Machine& machine) {
  std::vector<CellStep> steps(machine.moves());
  if (machine.space().on_board()) std::ranges::transform(kMoves, steps.begin(), CellStep::Of);
  return steps;
}

// Grows each state's rectangle until every legal move out of it lands in its successor's.
HugeArray<StateCells> FindStateCells(const Machine& machine, Size size) {
  HugeArray<StateCells> states(machine.rows());
  const std::vector<CellStep> steps = StepsOf(machine);
  std::vector<bool> grown(machine.rows());
  states[0].range = {0, 0, static_cast<uint8_t>(size.width), static_cast<uint8_t>(size.height)};
  grown[0] = true;
  for (bool again = true; again;) {
    again = false;
    for (uint32_t row = 0; row < machine.rows(); ++row) {
      if (!grown[row]) continue;
      grown[row] = false;
      for (size_t move = 0; move < steps.size(); ++move) {
        const Machine::State next = machine.table()[row * steps.size() + move];
        const CellRange moved = states[row].range.After(steps[move], size);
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

}  // namespace

absl::StatusOr<PathCounter> PathCounter::Make(const Machine& machine, Size size, uint64_t memory) {
  size = machine.puzzle().GridFor(size);
  HugeArray<StateCells> states = FindStateCells(machine, size);
  uint64_t counters = 0;
  for (StateCells& state : states) {
    state.first = static_cast<uint32_t>(counters);
    counters += state.range.cells();
  }
  const uint64_t bytes =
      counters * 2 * sizeof(double) + states.span().size_bytes() + machine.bytes();
  if (counters > UINT32_MAX || bytes > memory) {
    return OverLimit("counting this machine's paths needs ", FormatBytes(bytes),
                     ", and the budget is ", FormatBytes(memory));
  }
  return PathCounter(machine, size, std::move(states), counters);
}

PathCounter::PathCounter(const Machine& machine, Size size, HugeArray<StateCells> states,
                         size_t counters)
    : machine_(machine),
      size_(size),
      steps_(StepsOf(machine)),
      states_(std::move(states)),
      counts_(counters),
      spare_(counters) {
  std::fill(counts_.begin(), counts_.end(), 1.0);
}

void PathCounter::Lengthen(int threads) {
  ForEachSlice(machine_.rows(), 1 << 14, threads, [&](size_t begin, size_t end) {
    for (size_t row = begin; row < end; ++row) {
      if (row + 16 < end) Prefetch(row);
      LengthenRow(row);
    }
  });
  std::swap(counts_, spare_);
}

void PathCounter::Prefetch(size_t row) const {
  for (size_t move = 0; move < steps_.size(); ++move) {
    PrefetchLine(&Successor(row + 16, move));
    PrefetchLine(counts_.data() + Successor(row + 8, move).first);
  }
}

void PathCounter::LengthenRow(size_t row) {
  const auto [range, first] = states_[row];
  double* sums = spare_.data() + first;
  std::fill_n(sums, range.cells(), 0.0);
  for (size_t move = 0; move < steps_.size(); ++move) {
    if (machine_.table()[row * steps_.size() + move] == Machine::kReject) continue;
    const StateCells next = Successor(row, move);
    const CellStep step = steps_[move];
    const CellRange moved = range.After(step, size_);
    for (int y = moved.top; y < moved.bottom; ++y) {
      for (int x = moved.left; x < moved.right; ++x) {
        sums[range.IndexOf(x - step.columns, y - step.rows)] +=
            counts_[next.first + next.range.IndexOf(x, y)];
      }
    }
  }
}

}  // namespace taquin
