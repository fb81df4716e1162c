#pragma once

#include <map>

#include "engine/base/reporter.h"
#include "engine/permutation/position_space.h"
#include "formats/permutation/states.h"

namespace taquin {

// Makes positions to solve out of texts, each of which holds one.
class PositionParser {
 public:
  enum class Form { kEither, kScramble, kState };  // A text that could be either is moves.

  explicit PositionParser(std::shared_ptr<const PermutationPuzzle> puzzle,
                          Reporter& reporter = Reporter::Silent());

  // What the text says. Whether it can be solved is left to Aim.
  absl::StatusOr<Scrambled> Read(const std::string& text, Form form);
  // The same for one that is known by its points.
  absl::StatusOr<Scrambled> OfPosition(Position position, int counts_from) const;
  // Whether most of a text is moves or pieces, as it is despite a slip.
  bool Resembles(const std::string& text) const;

  // `goal` is a state, or else "solved" or empty for the puzzle's own goals.
  absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> WithGoal(const std::string& goal);
  // Gives what was read its goal, and settles whether the moves can solve it.
  absl::StatusOr<Scrambled> Aim(Scrambled read, const std::string& goal);

  // Moves of the search, in the notation of scrambles.
  absl::StatusOr<Path> ReadSolution(const std::string& text) const;

  const Vocabulary& vocabulary() const { return *vocabulary_; }

 private:
  absl::StatusOr<Scrambled> ReadMoves(const std::string& text) const;
  absl::StatusOr<Scrambled> ReadState(const std::string& text) const;
  bool ResemblesState(const std::string& text) const;

  std::shared_ptr<const PermutationPuzzle> puzzle_;
  std::shared_ptr<const Vocabulary> vocabulary_;
  Reporter* reporter_;
  std::string unknown_move_;
  std::optional<PositionSpace> space_;  // once it is needed
  std::map<std::string, std::shared_ptr<const PermutationPuzzle>> by_goal_;
  bool told_of_both_ = false;
};

}  // namespace taquin
