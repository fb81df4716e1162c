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

// A puzzle whose moves are rules. Its fingerprint is that of the variables and the rules.
class RulePuzzle final : public MoveSpace {
 public:
  // What a reader knows beside the definition.
  struct Extras {
    std::string goal_name = "solved";            // or the state that has taken its place
    std::optional<Values> start = std::nullopt;  // a built-in family's
    std::string state_form = {};  // what that family's variables stand for, for messages
    // Its rules test values that the file only promises. That changes nothing from a position with
    // these facts, and any other position belongs to the puzzle `as_written`.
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
  // Of the goals too.
  uint64_t contents() const { return contents_; }

  bool IsGoal(const Values& values) const;
  // With the lowest values where it leaves any open.
  Values FirstGoal() const;
  // Nothing if a rule is not legal where the path has it.
  std::optional<Values> After(Values values, std::span<const Move> path) const;

  std::string SpellValues(const Values& values) const;
  // As in a file: "0 A - A => 1 - A -", or the left side alone if there is no `after`.
  std::string SpellTerms(const Terms& before, const Terms* after = nullptr) const;
  // A legal path. A rule goes by its label wherever no other rule with that label is legal.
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
  // Takes the puzzle that the position belongs to, and looks briefly for a goal.
  static RuleStart Of(const std::shared_ptr<const RulePuzzle>& puzzle, Values values);

  std::shared_ptr<const RulePuzzle> puzzle;
  Values values = {};
  std::optional<bool> solvable = std::nullopt;  // where that look could tell
};

// That one if its facts hold there, and else the one as it is written.
std::shared_ptr<const RulePuzzle> PuzzleFor(const std::shared_ptr<const RulePuzzle>& puzzle,
                                            const Terms& position);

}  // namespace taquin
