#pragma once

#include <climits>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/base/names.h"
#include "engine/permutation/permutation_puzzle.h"
#include "engine/tiles/board.h"
#include "formats/any_puzzle.h"

namespace taquin {

// The blank's direction ("lldd"), the tile's direction with run lengths ("R2U2"), the tiles
// moved ("2 8 4 3"), or the blank's direction in words ("left left down down").
enum class Notation { kDirection, kTile, kNumbers, kWords };
inline constexpr EnumNames<Notation, 4> kNotationNames = {"notation",
                                                          {"blank", "tile", "numbers", "words"}};

// A puzzle as it was read, in any of the domains.
struct Instance {
  int64_t id = 0;       // the file's own index, or else `ordinal`
  int64_t ordinal = 1;  // among the boards of its file
  std::string place;    // "boards.txt:12", for messages
  absl::Status error;   // if not OK, `puzzle` is empty
  Puzzle puzzle;
  std::vector<std::string> labels;  // by tile, if the input did not simply number them
  std::string compact;              // the board, if it was written with one character a tile
  char algorithm_letter = 0;        // B, I, A or ! in a course file
  std::optional<Scrambled> scrambled = std::nullopt;  // in place of `puzzle`, which is then empty
  std::shared_ptr<const RuleStart> rule_start = nullptr;  // likewise; with an error too
  int max_depth = INT_MAX;  // the file's own limit, which holds beside that of the request

  std::string LabelOf(Tile tile) const {
    return labels.empty() ? std::to_string(tile) : labels[tile];
  }
  // Like ToString, in the input's labels.
  std::string Spell(const Board& board) const;
  // "4x4", or the name of another puzzle.
  std::string SizeText() const;
  // The board, the state or the scramble.
  std::string StartText() const;
  // The name of a usual goal, or else the goal spelt out.
  std::string GoalText() const;

  const MoveSpace& moves() const;
  // They are legal from the start. Only sliding tiles have notations.
  std::string SpellMoves(const Path& path, Notation notation) const;
  std::string DrawSteps(const Path& path) const;
  // The usual goals that an unsolvable one could reach.
  std::vector<std::string> SolvableGoals() const;
  // Null for sliding tiles.
  const PermutationPuzzle* permutation_puzzle() const {
    return scrambled ? scrambled->puzzle.get() : nullptr;
  }
  AnyPuzzle any_puzzle() const {
    return {scrambled ? scrambled->puzzle : nullptr, rule_start ? rule_start->puzzle : nullptr};
  }

  // For a valid one. It is true where that is open.
  bool CanBeSolved() const;
  bool IsSolvabilityOpen() const {
    return rule_start ? !rule_start->solvable : scrambled && !scrambled->solvable();
  }
  // Empty if there is no simple one.
  std::string UnsolvableReason() const;
  // Roughly what it holds beside itself.
  size_t bytes() const;
};

}  // namespace taquin
