#pragma once

#include "engine/permutation/move_set.h"
#include "engine/permutation/vocabulary.h"

namespace taquin {

// A cube, a stack of pancakes or the like: moves that are always legal, and what counts as solved.
struct PermutationPuzzle {
  std::shared_ptr<const MoveSet> moves;
  std::vector<Position> goals;
  std::shared_ptr<const Vocabulary> vocabulary = nullptr;  // Read it through VocabularyOf.
  std::string goal_name = "solved";                        // or the state that has taken its place
  // The name, where the puzzle shares its moves, and so its machines, with one of another name.
  std::string variant = {};

  // Point i gets what point move[i] had. Without names, the moves are m1, m2 and so on. Without
  // goals, the one goal has each point show its number.
  static absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> Make(
      const std::string& name, const std::vector<std::vector<int>>& moves,
      std::vector<std::string> names = {}, std::vector<Position> goals = {});

  const std::string& name() const { return variant.empty() ? moves->puzzle_name() : variant; }
  // Of the effects of its moves and of its goals, and so of all that a heuristic depends on.
  uint64_t Hash() const;
  bool IsSolved(const Position& position) const;
  Position After(const Path& scramble) const { return moves->After(goals.front(), scramble); }
};

// That of its definition. For a list of permutations, the points and the moves are all there is.
std::shared_ptr<const Vocabulary> VocabularyOf(const PermutationPuzzle& puzzle);

// A position to solve: the moves that lead to it from the first goal, or else `unspelt`.
struct Scrambled {
  std::shared_ptr<const PermutationPuzzle> puzzle;
  Path moves;
  struct Unspelt {
    std::string text;  // as it was given
    Position position;
    std::optional<bool> solvable = true;            // Look-alike pieces may leave it open.
    std::string reason = {};                        // why it is not, if there is a simple one
    std::optional<int> counts_from = std::nullopt;  // if the text has numbered pieces
    Position as_given = {};  // if `position` has its pieces renamed, as for another way to hold it
  };
  std::optional<Unspelt> unspelt = std::nullopt;

  // Moves of the search and their powers. It takes no more memory than a few times the text.
  static absl::StatusOr<Scrambled> Parse(std::shared_ptr<const PermutationPuzzle> puzzle,
                                         const std::string& text);

  Position position() const { return unspelt ? unspelt->position : puzzle->After(moves); }
  Position position_as_given() const {
    return unspelt && !unspelt->as_given.empty() ? unspelt->as_given : position();
  }
  std::string text() const { return unspelt ? unspelt->text : puzzle->moves->Spell(moves); }
  std::optional<bool> solvable() const { return unspelt ? unspelt->solvable : true; }
  size_t bytes() const {
    return unspelt ? unspelt->text.size() + unspelt->position.size() : moves.size();
  }
};

}  // namespace taquin
