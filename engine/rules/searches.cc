#include "engine/rules/searches.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "engine/base/status.h"
#include "engine/rules/rule_tree.h"
#include "engine/search/a_star.h"
#include "engine/search/blind.h"
#include "engine/search/count_layers.h"

namespace taquin {
namespace {

auto WithProblem(const RulePuzzle& puzzle, const Values& start, const auto& use) {
  const PackedRules& packed = puzzle.packed();
  return packed.WithWidth([&](auto words) {
    return use(PackedProblem<words()>{packed, puzzle.rules(), packed.Pack<words()>(start)});
  });
}

const RuleHeuristic* HeuristicOf(const SolveOptions& options) {
  return UsesHeuristic(options.algorithm) ? dynamic_cast<const RuleHeuristic*>(options.heuristic)
                                          : nullptr;
}

class RuleTask final : public Task {
 public:
  explicit RuleTask(const RuleStart& start) : start_(start), puzzle_(*start.puzzle) {}

  const MoveSpace& moves() const override { return puzzle_; }
  std::optional<bool> IsSolvable() const override { return start_.solvable; }

  absl::Status Check(const SolveOptions& options) const override {
    const Algorithm algorithm = options.algorithm;
    if ((UsesHeuristic(algorithm) && !TakesWeight(algorithm)) ||
        algorithm == Algorithm::kBidirectionalBfs) {
      return BadInput("--algorithm ", kAlgorithmNames[algorithm], " is not for ",
                      puzzle_.puzzle_name(), ", which takes ida, astar, iddfs, bfs and dfs");
    }
    const RuleHeuristic* const heuristic = dynamic_cast<const RuleHeuristic*>(options.heuristic);
    if (options.heuristic != nullptr && (heuristic == nullptr || !heuristic->IsFor(puzzle_)))
      return BadInput("that heuristic is not for ", puzzle_.puzzle_name());
    if (options.solutions != Solutions::kFirst && algorithm == Algorithm::kIda &&
        puzzle_.has_free_moves())
      return BadInput("--all and --count need every rule to cost something");
    return absl::OkStatus();
  }

  Ending Follow(const Path& path) const override {
    const std::optional<Values> end = puzzle_.After(start_.values, path);
    return !end ? Ending::kIllegal : puzzle_.IsGoal(*end) ? Ending::kGoal : Ending::kElsewhere;
  }

  std::unique_ptr<Tree> MakeTree(const SolveOptions& options) const override {
    return std::make_unique<RuleTree>(start_, options.machine, HeuristicOf(options),
                                      UsesHeuristic(options.algorithm), Weight::Of(options.weight));
  }

  SearchResult SearchWhole(const SolveOptions& options) const override {
    return WithProblem(puzzle_, start_.values, [&](const auto& problem) {
      if (options.algorithm != Algorithm::kAStar)
        return SearchBlindly(problem, options.machine, options);
      const RuleHeuristic* const heuristic = HeuristicOf(options);
      const auto estimate = [&](const auto& state) {
        return heuristic != nullptr ? heuristic->Estimate(state) : 0;
      };
      return SearchByAStar(problem, estimate, options.limits, Weight::Of(options.weight));
    });
  }

 private:
  const RuleStart& start_;
  const RulePuzzle& puzzle_;
};

}  // namespace

std::unique_ptr<Task> TaskOf(const RuleStart& start) { return std::make_unique<RuleTask>(start); }

std::optional<bool> GlanceForGoal(const RulePuzzle& puzzle, const Values& start) {
  constexpr uint64_t kFewCombinations = 1 << 16;
  constexpr uint64_t kGlanceBytes = 128 << 10;
  uint64_t combinations = 1;
  for (const int size : puzzle.sizes())
    combinations = std::min(combinations * size, kFewCombinations + 1);
  const Limits limits = {.memory = combinations <= kFewCombinations ? UINT64_MAX : kGlanceBytes};
  const SearchStatus status = WithProblem(puzzle, start, [&](const auto& problem) {
    return BreadthFirstSearch(problem, limits).status;
  });
  if (status == SearchStatus::kLimit) return std::nullopt;
  return status == SearchStatus::kSolved;
}

Spheres CountSpheres(const RulePuzzle& puzzle, const Terms& origins, const Limits& limits,
                     size_t most_farthest) {
  const PackedRules& packed = puzzle.packed();
  Spheres spheres = packed.WithWidth([&](auto words) {
    constexpr size_t kCopies = 6;  // in a list that grows, the queue and the visited set
    std::vector<PackedValues<words()>> first;
    if (!ForEachFilling(origins, puzzle.sizes(), Held(0), [&](const Terms& values) {
          first.push_back(packed.Pack<words()>(values));
          return kCopies * (first.size() - 1) * sizeof(first[0]) <= limits.memory;
        }))
      return Spheres{.limit = Limit::kMemory};
    return CountLayers<Spheres>(
        PackedProblem<words()>{packed, puzzle.rules()}, first, limits, most_farthest,
        [&](const auto&, const auto& state, Spheres& all) {
          all.farthest_texts.push_back(puzzle.SpellValues(packed.Unpack(state)));
        });
  });
  spheres.lead_outward = true;
  return spheres;
}

// Paths that end in the same position and machine state have the same continuations, so they are
// merged.
std::vector<double> CountRulePaths(const RulePuzzle& puzzle, const Values& start,
                                   const Machine& machine, int min_length,
                                   const BuildResources& resources) {
  constexpr size_t kQuickEnds = 200'000;
  constexpr int kLongEnough = 60;
  constexpr double kMostPaths = 1e300;
  return WithProblem(puzzle, start, [&](const auto& problem) {
    using End = std::pair<decltype(problem.Start()), uint32_t>;
    // Room for two hash tables, one of them just after it has doubled.
    const size_t most_ends = resources.memory / (6 * (sizeof(End) + sizeof(double)));
    std::vector<double> paths = {1};
    absl::flat_hash_map<End, double> ends = {{{problem.Start(), 0}, 1}};
    while (std::ssize(paths) <= std::max(min_length, kLongEnough) && paths.back() < kMostPaths) {
      resources.reporter->Progress(absl::StrCat("counting paths of length ", paths.size()));
      const size_t most =
          std::ssize(paths) <= min_length ? most_ends : std::min(most_ends, kQuickEnds);
      absl::flat_hash_map<End, double> next;
      double total = 0;
      for (const auto& end : ends) {
        problem.ForEachMove(end.first.first, [&](Move move, const auto& child) {
          const Machine::State state = machine.Entry(end.first.second, move);
          if (state == Machine::kReject) return;
          total += end.second;
          if (next.size() <= most) next[{child, Machine::RowOf(state)}] += end.second;
        });
      }
      paths.push_back(total);
      if (next.size() > most) break;
      ends = std::move(next);
    }
    return paths;
  });
}

}  // namespace taquin
