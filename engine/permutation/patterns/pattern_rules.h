#pragma once

#include <bit>

#include "engine/fsm/reversal.h"
#include "engine/permutation/patterns/readings.h"

namespace taquin {

// What makes the tree of a search with tables, whichever kernel goes through it.
//
// A node has two *sides*: its position, and if there is one the inverse of that. A move on side 0
// is the next from the start of the solution. One on side 1 undoes the last that is still open at
// its end. In a path of the tree, those have kFarEnd added.
struct PatternRules {
  static constexpr int kFarEnd = MoveSet::kMaxMoves;

  struct Node {
    std::array<Position, 2> sides;
    std::array<uint32_t, 2> rows;  // of the machine and of its reversal
    int depth;
  };
  // How a node goes on.
  struct Choice {
    int side = 0;
    uint64_t moves = 0;
    bool is_hopeless = false;
  };

  // With `left` moves to go, which is at least any distance. `barred` has for each side the idle
  // moves of those views of the other whose distance is `left`: such a move cannot be a view's
  // last.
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
  // What the move does to the side that it is made on.
  Move EffectOn(int side, Move move) const { return side == 0 ? move : model.inverses[move]; }

  Node Root() const;
  Node Child(const Node& node, Move step) const;
  // The greatest distance in any view. If that is `left`, it fills in `barred`.
  int Judge(const Node& node, int left, std::array<uint64_t, 2>& barred) const;
  bool IsGoal(const uint8_t* position) const;
  static Path MovesOf(std::span<const Move> path);

  const PuzzleModel& model;
  std::span<const Reading> readings;
  const Machine& machine;
  const ReversedMachine* reversed;  // null if paths grow at one end
  Position start;
  int sides;  // that are looked up
};

}  // namespace taquin
