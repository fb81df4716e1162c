#include "engine/fsm/branching.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/fsm/path_counter.h"

namespace taquin {
namespace {

double StepRatio(const std::vector<double>& paths, size_t length, size_t steps) {
  return paths[length] == 0 ? 0 : paths[length] / paths[length - steps];
}

// The ratio converges with damped oscillations, so it must be stable for several steps.
bool HasSettled(const std::vector<double>& paths) {
  constexpr double kTolerance = 2e-5;
  const size_t last = paths.size() - 1;
  for (size_t back = 1; back <= 8; ++back) {
    if (std::abs(StepRatio(paths, last, 2) - StepRatio(paths, last - back, 2)) > kTolerance)
      return false;
  }
  return true;
}

void SetRatios(Branching& result) {
  const std::vector<double>& paths = result.paths;
  const size_t last = paths.size() - 1;
  if (paths.back() == 0) result.longest_path = std::ranges::find(paths, 0.0) - paths.begin() - 1;
  if (paths.back() == 0 || last < 2) return;
  result.limit = std::sqrt(StepRatio(paths, last, 2));
  result.odd_ratio = StepRatio(paths, last - 1 + last % 2, 1);
  result.even_ratio = StepRatio(paths, last - last % 2, 1);
  const auto shorter_than = [&](int length) {
    return std::accumulate(paths.begin(), paths.begin() + length, 0.0);
  };
  if (paths.size() >= 25) result.at_25 = std::sqrt(shorter_than(25) / shorter_than(23));
}

}  // namespace

absl::StatusOr<Branching> MeasureBranching(const Machine& machine, Size size,
                                           const BuildResources& resources, int min_length) {
  if (auto legal = machine.space().CountLegalPaths(machine, min_length, resources))
    return BranchingOfPaths(*std::move(legal));
  size = machine.puzzle().GridFor(size);
  const int longest = 1000 / std::max(2, machine.alphabet().bits());  // for a finite double
  const size_t shortest = std::clamp(min_length, 25 + machine.info().spec.depth, longest);
  TAQUIN_ASSIGN_OR_RETURN(PathCounter counter, PathCounter::Make(machine, size, resources.memory));
  Branching result{.paths = {1}};
  std::vector<double>& paths = result.paths;
  while (paths.size() <= shortest || (std::ssize(paths) <= longest && !HasSettled(paths))) {
    resources.reporter->Progress(absl::StrCat("counting paths of length ", paths.size()));
    counter.Lengthen(resources.threads);
    paths.push_back(counter.From(machine.start(), size.cells() - 1));
  }
  SetRatios(result);
  return result;
}

void MeasureAtOneDepth(std::span<Branching* const> all) {
  int depth = INT_MAX;
  for (const Branching* each : all) depth = std::min(depth, each->measured_at.value_or(INT_MAX));
  for (Branching* each : all) {
    if (depth == INT_MAX || !each->is_from_one_position) continue;
    each->paths.resize(depth + 1);
    *each = BranchingOfPaths(std::move(each->paths));
  }
}

Branching BranchingOfPaths(std::vector<double> paths) {
  Branching result{.paths = std::move(paths), .is_from_one_position = true};
  SetRatios(result);
  if (!result.longest_path) result.measured_at = result.paths.size() - 1;
  return result;
}

}  // namespace taquin
