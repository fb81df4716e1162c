#pragma once

#include "engine/permutation/position_space.h"

namespace taquin {

// The normal form of a puzzle, on which pattern databases are planned and searched. Orbits whose
// points all look alike are left out. Equal values that no product of moves can exchange are told
// apart, so a cube of coloured stickers becomes a cube of distinct pieces.
class PuzzleModel {
 public:
  // Without `refine`, no stabiliser chain is built, and equal values are told apart only by orbit.
  PuzzleModel(const PermutationPuzzle& puzzle, bool refine);

  // The puzzle's moves in their order, as permutations of the model's points.
  std::vector<Permutation> moves;
  // Values are numbered in order of first appearance in the goals.
  std::vector<Position> goals;
  int values = 0;
  uint64_t live_moves = 0;  // a bit for each move that changes anything
  // The inverse of each move. Empty unless dual look-ups are valid, which takes one goal, distinct
  // values, and an inverse for every move.
  std::vector<Move> inverses;
  // The indices of a few goals that seem reachable neither from the first goal nor from each other.
  std::vector<size_t> goals_apart;
  uint64_t puzzle_hash = 0;  // PermutationPuzzle::Hash of the puzzle that it was made from
  uint64_t fingerprint = 0;

  size_t points() const { return origins_.size(); }
  // Translates a position of the puzzle, which must be solvable, into a position of the model.
  Position Lift(const Position& position) const;
  // The puzzle's point that the model's `point` stands for.
  uint8_t OriginOf(size_t point) const { return origins_[point]; }
  // Whether the distance to the goal is odd. Nothing unless every live move flips a known parity.
  std::optional<bool> IsOdd(const Position& lifted) const;

 private:
  Position Refined(const PermutationPuzzle& puzzle);
  void ChoosePoints(const std::vector<uint8_t>& orbits, const std::vector<Position>& all_goals);
  void NumberValues(const std::vector<uint8_t>& orbits, const std::vector<Position>& all_goals);
  void FindGoalsApart();
  void FindInverses();
  void FindParity();

  std::vector<uint8_t> origins_;
  std::vector<std::array<uint8_t, kMaxPoints>> value_of_;  // by the model's point
  std::optional<PositionSpace> space_;                     // if values were told apart by the chain
  Position first_goal_;
  Position refined_goal_;
  std::vector<uint8_t> odd_orbit_;  // on which each move is an odd permutation
};

}  // namespace taquin
