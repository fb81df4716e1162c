#pragma once

#include <bit>

#include "engine/fsm/reversal.h"
#include "engine/permutation/patterns/readings.h"

namespace taquin {

// Defines the search tree of IDA* with pattern databases, for the reference and vector kernels
// alike.
//
// A node has up to two *sides*: side 0 is its position, and side 1 the inverse, for dual look-ups.
// As in dual search (Zahavi and others, 2006), a solution can grow at both ends. A move on side 0
// extends the solution's start. A move on side 1 is the last move not yet chosen before the
// solution's end, and has kFarEnd added in a path of the tree.
struct PatternRules {
  static constexpr int kFarEnd = MoveSet::kMaxMoves;

  struct Node {
    std::array<Position, 2> sides;
    std::array<uint32_t, 2> rows;  // of the machine and of its reversal
    int depth;
  };
  // The side on which a node is expanded, and by which moves. A hopeless node is pruned.
  struct Choice {
    int side = 0;
    uint64_t moves = 0;
    bool is_hopeless = false;
  };

  // Chooses the side with fewer open moves. `left` is the number of moves to go, and must be at
  // least the node's heuristic value. `barred` has, for each side, the idle moves of the other
  // side's views (symmetric look-ups) whose distance is `left`. Such a move cannot come last in
  // that view, or the pattern would be solved a move sooner.
  Choice Choose(const std::array<uint32_t, 2>& rows, const std::array<uint64_t, 2>& barred,
                int left) const {
    const uint64_t near = machine.summaries()[rows[0]].allowed & model.live_moves;
    const uint64_t far =
        (reversed != nullptr ? reversed->Allowed(rows[1]) : UINT64_MAX) & model.live_moves;
    if (left <= 0) return {0, near};
    const std::array open = {near & ~barred[0], far & ~barred[1]};
    if ((barred[0] | barred[1]) != 0 && (open[0] == 0 || open[1] == 0)) return {0, 0, true};
    const int side = reversed != nullptr && std::popcount(open[1]) < std::popcount(open[0]) ? 1 : 0;
    return {side, open[side]};
  }
  uint32_t NextRow(int side, uint32_t row, Move move) const {
    return side == 0 ? Machine::RowOf(machine.Entry(row, move)) : reversed->Next(row, move);
  }
  // The move that is applied to the position on `side`: on side 1, the inverse of `move`.
  Move EffectOn(int side, Move move) const { return side == 0 ? move : model.inverses[move]; }

  Node Root() const;
  Node Child(const Node& node, Move step) const;
  // The node's heuristic value: the maximum over all look-ups. Each look-up that equals `left` adds
  // its idle moves to `barred`.
  int Judge(const Node& node, int left, std::array<uint64_t, 2>& barred) const;
  bool IsGoal(const uint8_t* position) const;
  static Path MovesOf(std::span<const Move> path);

  const PuzzleModel& model;
  std::span<const Reading> readings;
  const Machine& machine;
  const ReversedMachine* reversed;  // null if paths grow at one end
  Position start;
  int sides;  // 2 with dual look-ups, otherwise 1
};

}  // namespace taquin
