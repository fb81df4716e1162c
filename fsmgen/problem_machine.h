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

// From what each move does in each state. A word is forbidden if one that is lower in shortlex
// order is legal wherever it is, and there does the same for no more (Burch and Holte 2012).
absl::StatusOr<Machine> GenerateTableMachine(std::vector<std::vector<Outcome>> by_state,
                                             std::shared_ptr<const MoveSpace> moves, int depth);

// The machine of a problem as ProblemTree takes it. It tries each word in every state that the
// start can reach, and is safe from any of those. So they must be few: some thousands.
template <SearchProblem Problem>
absl::StatusOr<Machine> GenerateProblemMachine(const Problem& problem,
                                               std::shared_ptr<const MoveSpace> moves, int depth) {
  using State = typename Problem::State;
  constexpr size_t kMostStates = 100'000;
  std::deque<State> states = {problem.Start()};
  absl::flat_hash_map<State, int> numbers = {{states[0], 0}};
  std::vector<std::vector<Outcome>> table;
  while (table.size() < states.size()) {
    if (states.size() > kMostStates)
      return OverLimit("the puzzle has over ", kMostStates, " states");
    const State& state = states[table.size()];
    table.emplace_back(moves->size());
    problem.ForEachMove(state, [&](Move move, const State& child) {
      const auto [found, is_new] = numbers.try_emplace(child, states.size());
      if (is_new) states.push_back(child);
      table.back().at(move) = {found->second, 1};
      if constexpr (ProblemTree<Problem>::kHasCosts)
        table.back()[move].cost = problem.CostOf(state, move);
    });
  }
  return GenerateTableMachine(std::move(table), std::move(moves), depth);
}

}  // namespace taquin
