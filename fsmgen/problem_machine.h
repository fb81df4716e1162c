#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "engine/search/problem_tree.h"
#include "fsmgen/generate.h"

namespace taquin {

// Where a word leads from one state, and at what cost. States are numbers, and -1 means illegal.
struct Outcome {
  int state = -1;
  int cost = 0;
};

// A WordFinder over `by_state`, the outcome of each move in each state. A word is forbidden if a
// word that is lower in shortlex order is legal wherever the first is, and there reaches the same
// state at no greater cost (Burch and Holte, 2012).
std::unique_ptr<WordFinder> MakeOutcomeFinder(std::vector<std::vector<Outcome>> by_state,
                                              int moves);

// A WordFinder for a problem as ProblemTree takes it. Each word is tried in every state reachable
// from the start, so the resulting machine is safe from any such state. The reachable states should
// be few, some thousands; over 100,000 is an error.
template <SearchProblem Problem>
absl::StatusOr<std::unique_ptr<WordFinder>> MakeProblemFinder(const Problem& problem, int moves) {
  using State = typename Problem::State;
  constexpr size_t kMostStates = 100'000;
  std::deque<State> states = {problem.Start()};
  absl::flat_hash_map<State, int> numbers = {{states[0], 0}};
  std::vector<std::vector<Outcome>> table;
  while (table.size() < states.size()) {
    if (states.size() > kMostStates)
      return OverLimit("the puzzle has over ", kMostStates, " states");
    const State& state = states[table.size()];
    table.emplace_back(moves);
    problem.ForEachMove(state, [&](Move move, const State& child) {
      const auto [found, is_new] = numbers.try_emplace(child, states.size());
      if (is_new) states.push_back(child);
      table.back().at(move) = {found->second, 1};
      if constexpr (ProblemTree<Problem>::kHasCosts)
        table.back()[move].cost = problem.CostOf(state, move);
    });
  }
  return MakeOutcomeFinder(std::move(table), moves);
}

// Generates the machine that forbids MakeProblemFinder's words of up to `depth` moves. No file is
// read or written.
template <SearchProblem Problem>
absl::StatusOr<Machine> GenerateProblemMachine(const Problem& problem,
                                               std::shared_ptr<const MoveSpace> moves, int depth) {
  TAQUIN_ASSIGN_OR_RETURN(std::unique_ptr<WordFinder> finder,
                          MakeProblemFinder(problem, moves->size()));
  return BuildMachine({{.depth = depth}, {std::move(moves)}}, {}, nullptr, std::move(finder));
}

}  // namespace taquin
