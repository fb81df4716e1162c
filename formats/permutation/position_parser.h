#pragma once

#include <map>

#include "engine/permutation/position_space.h"
#include "formats/permutation/states.h"
#include "formats/positions/record.h"

namespace taquin {

// Parses the text of one state or scramble of a permutation puzzle. Read gives the position; Aim
// then adds the goal and decides solvability.
class PositionParser {
 public:
  using Form = WrittenPosition::Form;

  // `seconds` limits building the stabiliser chain (Sims, 1970). If time runs out, Aim leaves
  // solvability undecided wherever the chain is needed.
  explicit PositionParser(std::shared_ptr<const PermutationPuzzle> puzzle,
                          double seconds = kForEver);

  // Parses a state or a scramble; the text must be of `form` unless that is kUnknown. `preferred`
  // settles a text that is valid as both. Solvability is left to Aim.
  absl::StatusOr<Scrambled> Read(const std::string& text, Form form = Form::kUnknown,
                                 Form preferred = Form::kUnknown) const;
  absl::StatusOr<Scrambled> ReadMoves(const std::string& text) const;
  absl::StatusOr<Scrambled> ReadState(const std::string& text) const;
  // Whether most words of a text are moves or pieces, as in a position with a typo.
  bool Resembles(const std::string& text) const;

  // The puzzle with `goal` as its goal: a state, or else "solved" or empty for its own goals.
  absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> WithGoal(const std::string& goal);
  // Attaches `goal` to a result of Read, and decides whether the moves can reach that goal.
  absl::StatusOr<Scrambled> Aim(Scrambled read, const std::string& goal);

  // Parses a sequence of the search's moves, written in the notation of scrambles.
  absl::StatusOr<Path> ReadSolution(const std::string& text) const;

  const Vocabulary& vocabulary() const { return *vocabulary_; }

 private:
  void SettleSolvability(const PermutationPuzzle& puzzle, Scrambled::Unspelt& state);
  bool ResemblesState(const std::string& text) const;

  std::shared_ptr<const PermutationPuzzle> puzzle_;
  std::shared_ptr<const Vocabulary> vocabulary_;
  double seconds_;
  std::string unknown_move_;
  std::optional<PositionSpace> space_;  // built on first use
  std::map<std::string, std::shared_ptr<const PermutationPuzzle>> by_goal_;
};

}  // namespace taquin
