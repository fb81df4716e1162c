#include "solver/rules/rule_domain.h"

#include "engine/base/process_lock.h"
#include "engine/base/units.h"
#include "engine/rules/searches.h"
#include "formats/rules/rule_position.h"
#include "formats/rules/rule_text.h"
#include "fsmgen/rules/rule_finder.h"
#include "solver/json_forms.h"
#include "solver/policy/escalation.h"
#include "solver/rules/rule_heuristics.h"
#include "solver/rules/rule_survey.h"

namespace taquin {
namespace {

class RuleMenu final : public Menu {
 public:
  RuleMenu(const Search& of, const Costs& prices) : Menu(of, prices) { may_take_a_star = true; }

  HeuristicChoice WithoutDatabases() const override { return HeuristicChoice::Named("patterns=0"); }
  std::vector<Level> Levels() const override {
    return LevelsOfSizes({"4K", "256K", "4M", "64M", "512M"});
  }
  HeuristicChoice Usual() const override {
    return RuleDomain().UsualHeuristic(search.run.instance);
  }
  std::vector<MachineChoice> Machines(bool /*with_databases*/) const override {
    std::vector<MachineChoice> machines;
    for (int depth = UsualDepthOf(RulesOf(search.run.instance)); depth >= 2; --depth)
      machines.push_back(MachineChoice::OfDepth(depth));
    machines.insert(machines.end(), {MachineChoice::Parent(), MachineChoice::None()});
    return machines;
  }
};

class PuzzlesWithRules final : public Domain {
 public:
  std::string_view name() const override { return "rules"; }
  const Survey& survey() const override { return RuleSurvey(); }
  nlohmann::json ToJson(const Instance& instance) const override {
    const auto& [puzzle, values, solvable] = RuleStartIn(instance);
    return {puzzle->puzzle_name(), puzzle->definition().Encode(), values, JsonOf(solvable)};
  }
  Instance FromJson(const nlohmann::json& json) const override {
    return InstanceOf(RuleStart{RulePuzzle::Decode(json.at(0), json.at(1)).value(), json.at(2),
                                KnownFromJson(json.at(3))});
  }

  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction /*end*/,
                               KernelKind /*kernel*/) const override {
    return taquin::TaskOf(RuleStartIn(instance));
  }

  Identity IdentityOf(const Instance& instance) const override {
    return {HexOf(RulesOf(instance).contents()), instance.StartText(), "", instance.GoalText()};
  }

  std::string GoalKey(const Instance& instance, Direction /*end*/) const override {
    return absl::StrCat("r", RulesOf(instance).contents());
  }
  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return RulesOf(one).contents() == RulesOf(other).contents();
  }

  absl::Status Resolve(Run& run, Store& store) const override {
    return ResolveAbstractions(
        run, store, "auto, patterns=SIZE", [&](std::istream& file) -> absl::StatusOr<std::string> {
          TAQUIN_ASSIGN_OR_RETURN(const std::vector<RuleAbstraction> tables,
                                  ReadRuleAbstractions(file, run.request.heuristic.name(),
                                                       RulesOf(run.instance).definition()));
          std::string text;
          for (const RuleAbstraction& table : tables) absl::StrAppend(&text, table.Encode(), "\n");
          return text;
        });
  }
  Step NextStep(const Search& search, const Costs& costs, Store& /*store*/) const override {
    return PlanStep(RuleMenu(search, costs));
  }
  HeuristicChoice UsualHeuristic(const Instance& /*instance*/) const override {
    return HeuristicChoice::Named("patterns=4M");
  }
  // Where operators have preconditions, parent pruning is not the machine of depth 2.
  std::vector<MachineChoice> UsualMachines(const Instance& instance) const override {
    std::vector<MachineChoice> machines = MachinesUpTo(UsualDepthOf(RulesOf(instance)));
    machines.insert(machines.begin(), MachineChoice::Parent());
    return machines;
  }

  absl::StatusOr<SharedHeuristic> MakeHeuristic(const HeuristicChoice& choice,
                                                const Instance& instance, Direction /*end*/,
                                                Store& store,
                                                const BuildResources& allowed) const override {
    return MakeRuleHeuristic(choice, RulesOf(instance), *store.databases(), allowed);
  }
  Cost CostOf(const HeuristicChoice& choice, const Instance& instance, Direction /*ends*/,
              Store& store) const override {
    return CostOfRuleHeuristic(choice, RulesOf(instance), store);
  }
  int Estimate(const Instance& instance, const AnyHeuristic& heuristic) const override {
    return dynamic_cast<const RuleHeuristic&>(heuristic).EstimateOf(RuleStartIn(instance).values);
  }

  std::optional<DatabaseFormat> database_format() const override { return RuleDatabaseFormat(); }
  std::string Describe(const PatternDatabase& database, const Instance& /*instance*/,
                       Store& /*store*/) const override {
    return dynamic_cast<const CostTable&>(database).chosen() + "\n";
  }
};

}  // namespace

const Domain& RuleDomain() {
  return MadeOnce([] { return PuzzlesWithRules(); });
}

}  // namespace taquin
