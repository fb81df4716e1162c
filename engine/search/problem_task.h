#pragma once

#include "engine/search/a_star.h"
#include "engine/search/blind.h"
#include "engine/search/problem_tree.h"
#include "engine/search/task.h"

namespace taquin {

// The Task of a problem that meets ProblemTree's requirements. It offers IDA*, the uninformed
// searches and, if the problem has a heuristic, A*. The MoveSpace must outlive the task.
template <SearchProblem Problem>
class ProblemTask : public Task {
 public:
  using State = typename Problem::State;

  ProblemTask(Problem problem, const MoveSpace& moves)
      : problem_(std::move(problem)), moves_(moves) {}

  const MoveSpace& moves() const override { return moves_; }

  absl::Status Check(const SolveOptions& options) const override {
    const Algorithm algorithm = options.algorithm;
    constexpr bool kHasHeuristic = ProblemTree<Problem>::kHasHeuristic;
    if ((UsesHeuristic(algorithm) && algorithm != Algorithm::kIda &&
         (algorithm != Algorithm::kAStar || !kHasHeuristic)) ||
        (algorithm == Algorithm::kBidirectionalBfs && !ReversibleProblem<Problem>)) {
      return BadInput("--algorithm ", kAlgorithmNames[algorithm], " is not for ",
                      moves_.puzzle_name(), ", which takes ", kHasHeuristic ? "ida, astar, " : "",
                      "iddfs, bfs", ReversibleProblem<Problem> ? ", bibfs" : "", " and dfs");
    }
    if (options.heuristic != nullptr && UsesHeuristic(algorithm))
      return BadInput("that heuristic is not for ", moves_.puzzle_name());
    if (options.weight == 1 || kHasHeuristic) return absl::OkStatus();
    return BadInput("--weight needs a heuristic, and ", moves_.puzzle_name(), " has none");
  }

  Ending Follow(const Path& path) const override {
    State state = problem_.Start();
    for (const Move wanted : path) {
      bool is_legal = false;
      problem_.ForEachMove(State(state), [&](Move move, const State& child) {
        if (move == wanted) std::tie(state, is_legal) = std::pair(child, true);
      });
      if (!is_legal) return Ending::kIllegal;
    }
    return problem_.IsGoal(state) ? Ending::kGoal : Ending::kElsewhere;
  }

  std::unique_ptr<Tree> MakeTree(const SolveOptions& options) const override {
    return std::make_unique<ProblemTree<Problem>>(problem_, moves_.size(), options.machine,
                                                  UsesHeuristic(options.algorithm),
                                                  Weight::Of(options.weight));
  }
  SearchResult SearchWhole(const SolveOptions& options) const override {
    if constexpr (ProblemTree<Problem>::kHasHeuristic) {
      const auto estimate = [&](const State& state) { return problem_.Estimate(state); };
      if (options.algorithm == Algorithm::kAStar)
        return SearchByAStar(problem_, estimate, options.limits, Weight::Of(options.weight));
    }
    return SearchBlindly(problem_, options.machine, options);
  }

 protected:
  Problem problem_;
  const MoveSpace& moves_;
};

}  // namespace taquin
