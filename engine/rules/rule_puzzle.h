#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/fsm/move_space.h"
#include "engine/rules/facts.h"
#include "engine/rules/rule_definition.h"

namespace taquin {

class PackedRules;

// A puzzle whose moves are the operators of a RuleDefinition. Its fingerprint covers the variables
// and the operators, but not the goals.
class RulePuzzle final : public MoveSpace {
 public:
  // What the reader of a puzzle's file or name knows besides the definition.
  struct Extras {
    std::string goal_name = "solved";            // or the state that has taken its place
    std::optional<Values> start = std::nullopt;  // set by a built-in family
    std::string state_form = {};  // what that family's variables stand for, for messages
    // The invariants under which the operators test values that the file only promises (facts.h).
    // The added tests change nothing from a position that satisfies the invariants; any other
    // position must use the puzzle `as_written`.
    std::vector<Implication> facts = {};
    std::shared_ptr<const RulePuzzle> as_written = nullptr;
  };

  static absl::StatusOr<std::shared_ptr<const RulePuzzle>> Make(const std::string& name,
                                                                RuleDefinition definition,
                                                                Extras extras);
  static absl::StatusOr<std::shared_ptr<const RulePuzzle>> Decode(const std::string& name,
                                                                  const std::string& text);

  const RuleDefinition& definition() const { return definition_; }
  const Extras& extras() const { return extras_; }
  const std::vector<int>& sizes() const { return sizes_; }
  const std::vector<Rewrite>& rules() const { return rules_; }
  const std::vector<Terms>& goals() const { return definition_.goals; }
  const PackedRules& packed() const { return *packed_; }
  // A hash that, unlike fingerprint(), also covers the goals.
  uint64_t contents() const { return contents_; }

  bool IsGoal(const Values& values) const;
  // The first goal, with the lowest value for each variable that the goal leaves open.
  Values FirstGoal() const;
  // The position at the end of the path, or nothing if an operator on the path is illegal.
  std::optional<Values> After(Values values, std::span<const Move> path) const;

  std::string SpellValues(const Values& values) const;
  // As in a file: "0 A - A => 1 - A -", or the left side alone if there is no `after`.
  std::string SpellTerms(const Terms& before, const Terms* after = nullptr) const;
  // Writes out a path, which must be legal. An operator goes by its label wherever no other
  // operator with that label is legal.
  std::string SpellFrom(Values values, const Path& path) const;

  std::optional<std::vector<double>> CountLegalPaths(
      const Machine& machine, int min_length, const BuildResources& resources) const override;

  Stored ForFile() const override {
    return {3, {{"puzzle", puzzle_name()}, {"rules", definition().Encode()}}};
  }

 private:
  RulePuzzle(const std::string& name, RuleDefinition definition, Extras extras);

  RuleDefinition definition_;
  Extras extras_;
  std::vector<int> sizes_;
  std::vector<Rewrite> rules_;
  std::shared_ptr<const PackedRules> packed_;
  uint64_t contents_ = 0;
};

// A position to solve.
struct RuleStart {
  // Chooses the puzzle by PuzzleFor, and sets `solvable` by GlanceForGoal.
  static RuleStart Of(const std::shared_ptr<const RulePuzzle>& puzzle, Values values);

  std::shared_ptr<const RulePuzzle> puzzle;
  Values values = {};
  std::optional<bool> solvable = std::nullopt;  // unset if GlanceForGoal could not tell
};

// `puzzle` if its invariants hold in the position, and otherwise its Extras::as_written.
std::shared_ptr<const RulePuzzle> PuzzleFor(const std::shared_ptr<const RulePuzzle>& puzzle,
                                            const Terms& position);

}  // namespace taquin
