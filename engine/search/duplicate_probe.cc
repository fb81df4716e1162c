#include "engine/search/duplicate_probe.h"

#include <algorithm>

namespace taquin {

std::optional<uint64_t> GainOfAStar(const Task& task, const SolveOptions& options,
                                    std::span<const Iteration> iterations) {
  constexpr uint64_t kWorthwhile = 20;
  constexpr uint64_t kFewestNodes = 100'000;
  constexpr uint64_t kBytesOfANode = 400;  // with its children
  constexpr uint64_t kMostBytes = 64 << 20;
  if (iterations.empty()) return std::nullopt;
  // An unfinished iteration understates the gain, but the first may be the one that never ends.
  const Iteration* largest = &iterations.back();
  if (iterations.size() > 1 &&
      largest->nodes.expanded <= 4 * kWorthwhile * largest[-1].nodes.expanded)
    --largest;
  const uint64_t expanded = largest->nodes.expanded;
  if (expanded < kFewestNodes) return std::nullopt;
  Limits limits = options.limits;
  limits.memory = std::min({expanded / kWorthwhile * kBytesOfANode, kMostBytes, limits.memory});
  limits.max_depth = largest->bound;
  const SearchResult trial = task.SearchWhole({.algorithm = Algorithm::kAStar,
                                               .heuristic = options.heuristic,
                                               .limits = limits,
                                               .weight = options.weight});
  const uint64_t gain = expanded / std::max<uint64_t>(1, trial.nodes.expanded);
  const bool has_ended = trial.limit == Limit::kNone || trial.limit == Limit::kDepth;
  return has_ended && gain >= kWorthwhile ? std::optional(gain) : std::nullopt;
}

}  // namespace taquin
