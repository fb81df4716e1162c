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
  // The puzzle's own name, if it shares its moves, and so its machines, with another puzzle.
  std::string variant = {};

  // Point i gets what point move[i] had. Without names, the moves are m1, m2 and so on. Without
  // goals, the one goal has each point show its number.
  static absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> Make(
      const std::string& name, const std::vector<std::vector<int>>& moves,
      std::vector<std::string> names = {}, std::vector<Position> goals = {});

  const std::string& name() const { return variant.empty() ? moves->puzzle_name() : variant; }
  // A hash of the moves' effects and of the goals, which are all that a heuristic depends on.
  uint64_t Hash() const;
  bool IsSolved(const Position& position) const;
  Position After(const Path& scramble) const { return moves->After(goals.front(), scramble); }
};

// The vocabulary of the puzzle's definition. A puzzle given as a list of permutations gets a plain
// vocabulary of just its points and moves.
std::shared_ptr<const Vocabulary> VocabularyOf(const PermutationPuzzle& puzzle);

// A position to solve, given by the moves that lead to it from the first goal, or else directly, in
// `unspelt`.
struct Scrambled {
  std::shared_ptr<const PermutationPuzzle> puzzle;
  Path moves;
  struct Unspelt {
    std::string text;  // as it was given
    Position position;
    std::optional<bool> solvable = true;            // Look-alike pieces may leave this unknown.
    std::string reason = {};                        // why it is unsolvable, if that is simple
    std::optional<int> counts_from = std::nullopt;  // if the text has numbered pieces
    Position as_given = {};  // if `position` has its pieces renamed, as for another way to hold it
  };
  std::optional<Unspelt> unspelt = std::nullopt;

  // Reads a scramble of the puzzle's moves and their powers, in memory of at most a few times the
  // size of the text.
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
