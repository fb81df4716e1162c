#include "solver/rules/rule_survey.h"

#include "engine/base/process_lock.h"
#include "engine/base/units.h"
#include "engine/rules/searches.h"
#include "engine/rules/walks.h"
#include "formats/rules/rule_position.h"
#include "formats/rules/rule_text.h"

namespace taquin {
namespace {

class SurveyOfRules final : public Survey {
 public:
  absl::StatusOr<Scrambles> Scramble(const Instance& instance,
                                     const Scrambling& how) const override {
    if (!how.walk) return BadInput(kRulesNeedAWalk);
    const std::shared_ptr<const RulePuzzle> puzzle = RuleStartIn(instance).puzzle;
    return Scrambles{absl::StrCat("# puzzle: ", puzzle->puzzle_name(), "\n",
                                  how.has_own_goal ? "# goal: " + instance.GoalText() + "\n" : ""),
                     [=, walks = RuleScrambler(*puzzle, how.seed)]() mutable {
                       return puzzle->SpellValues(walks.Walk(*how.walk));
                     }};
  }

  absl::StatusOr<Instance> RootOfTrees(const Instance& instance, const std::string& from,
                                       Reporter& reporter) const override {
    TAQUIN_ASSIGN_OR_RETURN(const RuleOrigin origin, OriginIn(RuleStartIn(instance).puzzle, from));
    Terms root = origin.positions;
    std::ranges::replace_if(root, std::not_fn(IsValue), 0);
    const Values values(root.begin(), root.end());
    if (from.empty() && std::ranges::none_of(origin.puzzle->rules(), [&](const Rewrite& rule) {
          return Satisfies(values, rule.before);
        }))
      return BadInput("no rule of ", instance.SizeText(),
                      " is legal in its goal; give a position to count from with --from");
    reporter.Note(absl::StrCat("these branching factors are measured from ",
                               origin.puzzle->SpellTerms(root),
                               " at one depth; they are not asymptotic values"));
    return InstanceOf(RuleStart{PuzzleFor(RuleStartIn(instance).puzzle, root), values});
  }
  absl::StatusOr<Spheres> CountSpheres(const Instance& instance, const std::string& from,
                                       const Limits& limits, size_t most_farthest) const override {
    TAQUIN_ASSIGN_OR_RETURN(const RuleOrigin origin, OriginIn(RuleStartIn(instance).puzzle, from));
    Spheres spheres = taquin::CountSpheres(*origin.puzzle, origin.positions, limits, most_farthest);
    if (spheres.boards.empty()) return OverLimit("the positions to count from do not fit --memory");
    return spheres;
  }
  Spheres CountFrom(const Instance& root, const Limits& limits,
                    Reporter& /*reporter*/) const override {
    const Values& values = RuleStartIn(root).values;
    return taquin::CountSpheres(RulesOf(root), {values.begin(), values.end()}, limits);
  }
  absl::StatusOr<Branching> CountPaths(const Instance& root, const Machine& machine,
                                       std::optional<int> depth,
                                       const BuildResources& resources) const override {
    return BranchingOfPaths(CountRulePaths(RulesOf(root), RuleStartIn(root).values, machine,
                                           depth.value_or(0), resources));
  }

  void AddFacts(const Instance& instance, bool of_puzzle, Store& /*store*/,
                Facts& facts) const override {
    if (!of_puzzle) return;
    const RulePuzzle& puzzle = RulesOf(instance);
    facts.Add("variables", puzzle.sizes().size());
    absl::StrAppend(&facts.text, "  ", Counted(puzzle.sizes().size(), "variable"), ", ",
                    Counted(puzzle.goals().size(), "goal"), "; the first is ",
                    puzzle.SpellTerms(puzzle.goals().front()), "\n");
  }
};

}  // namespace

const Survey& RuleSurvey() {
  return MadeOnce([] { return SurveyOfRules(); });
}

}  // namespace taquin
