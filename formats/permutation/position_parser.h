#pragma once

#include <map>

#include "engine/permutation/position_space.h"
#include "formats/permutation/states.h"
#include "formats/positions/record.h"

namespace taquin {

// Makes positions to solve out of texts, each of which holds one.
class PositionParser {
 public:
  using Form = WrittenPosition::Form;

  // If the stabiliser chain takes more than `seconds`, Aim leaves open what it cannot tell without.
  explicit PositionParser(std::shared_ptr<const PermutationPuzzle> puzzle,
                          double seconds = kForEver);

  // What the text says, which must be of `form` if that is known. `preferred` settles a text that
  // is both a state and a scramble. Whether the position can be solved is left to Aim.
  absl::StatusOr<Scrambled> Read(const std::string& text, Form form = Form::kUnknown,
                                 Form preferred = Form::kUnknown) const;
  absl::StatusOr<Scrambled> ReadMoves(const std::string& text) const;
  absl::StatusOr<Scrambled> ReadState(const std::string& text) const;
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
  void SettleSolvability(const PermutationPuzzle& puzzle, Scrambled::Unspelt& state);
  bool ResemblesState(const std::string& text) const;

  std::shared_ptr<const PermutationPuzzle> puzzle_;
  std::shared_ptr<const Vocabulary> vocabulary_;
  double seconds_;
  std::string unknown_move_;
  std::optional<PositionSpace> space_;  // once it is needed
  std::map<std::string, std::shared_ptr<const PermutationPuzzle>> by_goal_;
};

}  // namespace taquin
