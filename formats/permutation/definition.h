#pragma once

#include "engine/base/reporter.h"
#include "engine/permutation/permutation_puzzle.h"
#include "formats/puzzle_choice.h"

namespace taquin {

// A permutation puzzle as its file defines it, before ChooseMoves selects the search's moves.
struct PuzzleDefinition {
  static constexpr size_t kMostDefined = 1024;

  std::vector<std::string> names;
  std::vector<Permutation> generators;
  // By generator; non-moves, such as rotations, are used only on request.
  std::vector<bool> are_moves;
  std::vector<Position> goals;
  bool has_powers = false;  // Each power of a generator is a move too.
  // Generators that are not moves only because they are named as rotations.
  std::vector<std::string> rotations = {};
  std::vector<Permutation> holds = {};  // the whole-puzzle rotation within each generator; see Turn
  Vocabulary vocabulary = {};           // without the moves
  bool names_in_any_case = false;
  size_t choosable = kMostDefined;  // Generators from this index on are for scrambles only.
  bool takes_inverses = false;      // Without powers, --quarter-turns may still add the inverses.
  bool is_fixed = false;  // the "-fixed" variant, in which rotating the whole puzzle is not free

  // Two moves that ksolve may not make one after the other.
  struct ForbiddenPair {
    std::string place;  // file, line and keyword, for messages
    std::string first;
    std::string second;
  };
  std::vector<ForbiddenPair> forbidden = {};

  absl::Status Add(const std::string& name, Permutation generator, bool is_move = true);
};

// Inserts the inverse of each move after that move, unless the inverse is already a move.
absl::Status AddInverses(std::vector<std::string>& names, std::vector<std::vector<int>>& moves);

// Builds the puzzle with the generators and the metric that `choice` selects. Moves follow
// `choice.order` and then the definition, whatever the order of `choice.generators`.
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> ChooseMoves(
    const PuzzleDefinition& definition, const PuzzleChoice& choice);

}  // namespace taquin
