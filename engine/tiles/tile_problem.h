#pragma once

#include <algorithm>

#include "engine/tiles/packed_board.h"

namespace taquin {

// A sliding-tile puzzle as a ReversibleProblem. Moves come in the order up, down, left, right.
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
  static Move Undo(Move move) { return Inverse(move); }

  void ForEachSlide(const State& board, const auto& use) const {
    const int blank = board.blank();
    for (const Move move : kMoves) {
      const int from = neighbors_(blank, move);
      if (from != kNoCell) use(Slide{board[from], from, blank, move}, board.Slid(from, blank));
    }
  }

  void ForEachMove(const State& board, const auto& use) const {
    ForEachSlide(board, [&](const Slide& slide, const State& next) { use(slide.move, next); });
  }

  // The moves from the start to `board`, given the last move into each board on the way.
  Path Retrace(State board, const auto& last_move_into) const {
    Path path;
    while (board != start_) {
      path.push_back(last_move_into(board));
      board = board.Slid(neighbors_(board.blank(), Inverse(path.back())), board.blank());
    }
    std::reverse(path.begin(), path.end());
    return path;
  }

 private:
  State start_;
  State goal_;
  Neighbors neighbors_;
};

}  // namespace taquin
