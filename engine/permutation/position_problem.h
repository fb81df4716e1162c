#pragma once

#include <absl/hash/hash.h>

#include "engine/permutation/goal_set.h"
#include "engine/permutation/position_hash.h"
#include "engine/permutation/shuffler.h"

namespace taquin {

// A permutation puzzle as a ReversibleProblem for the generic searches. kWidth must be
// Shuffler::WidthFor the puzzle's moves, and the puzzle must outlive the problem.
template <size_t kWidth>
class PositionProblem {
 public:
  using Move = taquin::Move;
  struct State {
    std::array<uint8_t, kWidth> points;

    friend bool operator==(const State& one, const State& other) {
      return std::memcmp(&one, &other, kWidth) == 0;
    }
    template <class Hash>
    friend Hash AbslHashValue(Hash hash, const State& state) {
      return Hash::combine(std::move(hash), HashOfPoints(state.points.data(), kWidth));
    }
  };

  PositionProblem(const PermutationPuzzle& puzzle, const Position& start, KernelKind kernel)
      : moves_(*puzzle.moves),
        shuffler_(moves_, kernel),
        goal_set_(puzzle),
        start_(StateOf(start)) {
    for (const Position& goal : puzzle.goals) goals_.push_back(StateOf(goal));
  }

  const State& Start() const { return start_; }
  const State& Goal() const { return goals_.front(); }
  const std::vector<State>& Goals() const { return goals_; }
  bool IsGoal(const State& state) const { return goal_set_.Has(state.points.data()); }
  std::span<const uint8_t> Values(const State& state) const {
    return {state.points.data(), moves_.points()};
  }
  const Shuffler& shuffler() const { return shuffler_; }
  const GoalSet& goal_set() const { return goal_set_; }
  // The inverse of `move`, or a number that is no move if the puzzle has no such inverse.
  Move Undo(Move move) const { return moves_.InverseOf(move).value_or(Move{MoveSet::kMaxMoves}); }

  void ForEachMove(const State& state, const auto& use) const {
    std::array<State, MoveSet::kMaxMoves> children;
    shuffler_.Children(state.points.data(), UINT64_MAX >> (64 - moves_.size()),
                       reinterpret_cast<uint8_t*>(&children));
    for (int move = 0; move < moves_.size(); ++move) use(static_cast<Move>(move), children[move]);
  }

 private:
  static State StateOf(const Position& position) {
    State state{};
    std::ranges::copy(position, state.points.begin());
    return state;
  }

  const MoveSet& moves_;
  Shuffler shuffler_;
  GoalSet goal_set_;
  State start_;
  std::vector<State> goals_;
};

}  // namespace taquin
