#pragma once

#include <absl/hash/hash.h>

#include <concepts>

namespace taquin {

// All that the uninformed searches need to know of a puzzle. They treat every move as costing 1.
//
//   State                     a value that can be compared with == and hashed with absl::Hash
//   Move                      a value that names a move
//   Start()                   the first state
//   IsGoal(state)
//   ForEachMove(state, use)   calls use(move, next_state) for each legal move
template <class P>
concept SearchProblem = requires(const P problem, const typename P::State state,
                                 void (*use)(typename P::Move, const typename P::State&)) {
  { problem.Start() } -> std::convertible_to<typename P::State>;
  { problem.IsGoal(state) } -> std::same_as<bool>;
  { state == state } -> std::same_as<bool>;
  absl::Hash<typename P::State>()(state);
  problem.ForEachMove(state, use);
};

// What bidirectional search also needs: an explicit goal, and an inverse of each move.
//
//   Goal()     and if there are several, Goals() as a vector
//   Undo(move)
template <class P>
concept ReversibleProblem = SearchProblem<P> && requires(const P problem, typename P::Move move) {
  { move == move } -> std::same_as<bool>;
  { problem.Goal() } -> std::convertible_to<typename P::State>;
  { problem.Undo(move) } -> std::same_as<typename P::Move>;
};

}  // namespace taquin
