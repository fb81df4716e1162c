#pragma once

#include "engine/puzzle/packed_board.h"

namespace taquin {

// A sliding-tile puzzle as a SearchProblem.
template <class Packed>
class TileProblem {
 public:
  using State = Packed;
  using Move = taquin::Move;

  explicit TileProblem(const Puzzle& puzzle)
      : start_(Packed::Pack(puzzle.start.tiles)),
        goal_(Packed::Pack(puzzle.goal.tiles)),
        neighbors_(puzzle.start.size) {}

  const State& Start() const { return start_; }
  const State& Goal() const { return goal_; }
  bool IsGoal(const State& board) const { return board == goal_; }

  void ForEachMove(const State& board, const auto& use) const {
    const int blank = board.blank();
    for (const Move move : kSearchOrder) {
      if (const int from = neighbors_(blank, move); from != kNoCell)
        use(move, board.Slid(from, blank));
    }
  }

 private:
  State start_;
  State goal_;
  Neighbors neighbors_;
};

}  // namespace taquin
