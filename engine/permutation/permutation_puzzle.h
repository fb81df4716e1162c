#pragma once

#include "engine/permutation/move_set.h"

namespace taquin {

// A cube, a stack of pancakes or the like: moves that are always legal, and what counts as solved.
struct PermutationPuzzle {
  std::shared_ptr<const MoveSet> moves;
  std::vector<Position> goals;  // Scrambles start from the first.

  // Point i gets what point move[i] had. Without names, the moves are m1, m2 and so on. Without
  // goals, the one goal has each point show its number.
  static absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> Make(
      const std::string& name, const std::vector<std::vector<int>>& moves,
      std::vector<std::string> names = {}, std::vector<Position> goals = {});

  const std::string& name() const { return moves->puzzle_name(); }
  bool IsSolved(const Position& position) const;
  Position After(const Path& scramble) const { return moves->After(goals.front(), scramble); }
};

// A position, as the moves that led to it. So it can always be solved.
struct Scrambled {
  std::shared_ptr<const PermutationPuzzle> puzzle;
  Path moves;
  // In place of `moves`, where a power would take many of them.
  struct Unspelt {
    std::string text;
    Position position;
  };
  std::optional<Unspelt> unspelt = std::nullopt;

  // It takes no more memory than a few times the text.
  static absl::StatusOr<Scrambled> Parse(std::shared_ptr<const PermutationPuzzle> puzzle,
                                         const std::string& text);

  Position position() const { return unspelt ? unspelt->position : puzzle->After(moves); }
  std::string text() const { return unspelt ? unspelt->text : puzzle->moves->Spell(moves); }
  size_t bytes() const {
    return unspelt ? unspelt->text.size() + unspelt->position.size() : moves.size();
  }
};

}  // namespace taquin
