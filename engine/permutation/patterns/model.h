#pragma once

#include "engine/permutation/position_space.h"

namespace taquin {

// A puzzle without what cannot be seen, and with all that can. Orbits whose points all look alike
// are left out. Values that are equal, but that no product of moves can exchange, are told apart:
// so a cube of coloured stickers is one of different pieces.
class PuzzleModel {
 public:
  // Without `refine` it needs no stabiliser chain, and tells values apart only by their orbits.
  PuzzleModel(const PermutationPuzzle& puzzle, bool refine);

  // On the model's points, in the puzzle's order.
  std::vector<Permutation> moves;
  // Values are numbered as they first appear in these.
  std::vector<Position> goals;
  int values = 0;
  uint64_t live_moves = 0;  // a bit for each that changes anything
  // What undoes each move. It is empty unless a position and its inverse are as far from the goal.
  std::vector<Move> inverses;
  // The indices of a few goals that the moves join neither to the first nor to each other.
  std::vector<size_t> goals_apart;
  uint64_t puzzle_hash = 0;  // PermutationPuzzle::Hash of the puzzle that it was made from
  uint64_t fingerprint = 0;

  size_t points() const { return origins_.size(); }
  // A solvable position of the puzzle, as one of the model.
  Position Lift(const Position& position) const;
  // The puzzle's point that one of the model stands for.
  uint8_t OriginOf(size_t point) const { return origins_[point]; }
  // Whether the distance is odd, if every move changes that.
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
