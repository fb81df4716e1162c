#pragma once

#include "engine/base/reporter.h"
#include "engine/permutation/permutation_puzzle.h"
#include "formats/puzzle_choice.h"

namespace taquin {

// A puzzle as its file has it, before moves are chosen.
struct PuzzleDefinition {
  static constexpr size_t kMostDefined = 1024;

  std::vector<std::string> names;
  std::vector<Permutation> generators;
  std::vector<bool> are_moves;  // Others, such as rotations, count only if they are asked for.
  std::vector<Position> goals;
  bool has_powers = false;                  // Each power of a generator is a move too.
  std::vector<std::string> rotations = {};  // those that are no moves only for their names
  std::vector<Permutation> holds = {};      // of each generator; see Turn
  Vocabulary vocabulary = {};               // without the moves
  bool names_in_any_case = false;
  size_t choosable = kMostDefined;  // The generators after these are for scrambles alone.
  bool takes_inverses = false;      // Without powers, --quarter-turns may still add the inverses.
  bool is_fixed = false;            // It is the variant without free turns.

  // Two moves that ksolve may not make one after the other.
  struct ForbiddenPair {
    std::string place;  // with the keyword
    std::string first;
    std::string second;
  };
  std::vector<ForbiddenPair> forbidden = {};

  absl::Status Add(const std::string& name, Permutation generator, bool is_move = true);
};

// Puts the inverse of each move behind it, unless some move is that already.
absl::Status AddInverses(std::vector<std::string>& names, std::vector<std::vector<int>>& moves);

// The moves are in the definition's order or in `order`, whatever that of the generators.
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> ChooseMoves(
    const PuzzleDefinition& definition, const PuzzleChoice& choice);

}  // namespace taquin
