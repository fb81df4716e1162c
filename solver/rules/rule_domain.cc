#include "solver/rules/rule_domain.h"

#include "engine/base/process_lock.h"
#include "engine/rules/searches.h"
#include "solver/rules/rule_policy.h"
#include "solver/rules/rule_shelf.h"

namespace taquin {
namespace {

const RulePuzzle& RulesOf(const Instance& instance) { return *instance.rule_start->puzzle; }

const RuleGuide& GuideIn(const LoadedConfiguration& loaded) {
  return dynamic_cast<const RuleGuide&>(*loaded.guide);
}

class PuzzlesWithRules final : public Domain {
 public:
  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction /*end*/,
                               KernelKind /*kernel*/) const override {
    return taquin::TaskOf(*instance.rule_start);
  }

  Identity IdentityOf(const Instance& instance) const override {
    return {HexOf(RulesOf(instance).contents()), instance.StartText(), "", instance.GoalText()};
  }

  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return RulesOf(one).contents() == RulesOf(other).contents();
  }

  MachineRecipe BlankRecipe(const Instance& instance, const Request& request) const override {
    return {{kNoBoard, 0, request.MachineRule()}, {.rules = instance.rule_start->puzzle}};
  }

  absl::Status Resolve(Run& run, Store& store) const override {
    Request& request = run.request;
    if (request.direction.value_or(Direction::kForward) != Direction::kForward)
      return BadInput("--direction is not for ", RulesOf(run.instance).puzzle_name(),
                      ", whose rules go one way");
    request.GoBlindIfOnlyThatCan();
    if (!UsesHeuristic(request.algorithm)) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(request.heuristic, store.shelf<RuleShelf>().Resolved(
                                                   request.heuristic, RulesOf(run.instance)));
    return absl::OkStatus();
  }

  Step NextStep(const Search& search, Store& store) const override {
    return NextRuleStep(search, store);
  }

  void NoteEffort(const Search& search, Store& store) const override {
    if (UsesHeuristic(search.request().algorithm) && search.request().heuristic.is_auto())
      store.shelf<RuleShelf>().ExperienceOf(RulesOf(search.run.instance)).seconds += search.seconds;
  }

  absl::StatusOr<LoadedConfiguration> Fetch(Search& search, Request request, Direction /*end*/,
                                            Store& store, const Deadline& deadline) const override {
    const Instance& instance = search.run.instance;
    LoadedConfiguration loaded = {.request = std::move(request)};
    TAQUIN_RETURN_IF_ERROR(
        store.AddMachine(loaded, BlankRecipe(instance, loaded.request), deadline));
    if (!UsesHeuristic(loaded.request.algorithm)) return loaded;
    TAQUIN_ASSIGN_OR_RETURN(
        loaded.guide,
        store.shelf<RuleShelf>().Get(loaded.request.heuristic, RulesOf(instance), deadline));
    for (const RuleGuide::View& view : GuideIn(loaded).views())
      loaded.heuristic_contents += HexOf(HashOfText(view.table->abstraction().Encode()));
    return loaded;
  }

  bool HasTables(const Instance& instance, const Request& request, Store& store) const override {
    return !UsesHeuristic(request.algorithm) ||
           store.shelf<RuleShelf>().CostOf(request.heuristic, RulesOf(instance)).seconds == 0;
  }

  absl::Status AddTables(const Instance& /*instance*/, const LoadedConfiguration& loaded,
                         Store& /*store*/, Inventory& inventory) const override {
    if (loaded.guide == nullptr) return absl::OkStatus();
    for (const RuleGuide::View& view : GuideIn(loaded).views()) {
      if (!inventory.contains(view.table->name()))
        inventory[view.table->name()] = {HexOf(view.table->Hash()), view.table->bytes()};
    }
    return absl::OkStatus();
  }

  int Estimate(const Instance& instance, const LoadedConfiguration& loaded) const override {
    return GuideIn(loaded).EstimateOf(instance.rule_start->values);
  }

  std::optional<KnownLength> SomeLength(const Instance& /*instance*/) const override {
    return std::nullopt;
  }
};

}  // namespace

const Domain& RuleDomain() {
  return MadeOnce([] { return PuzzlesWithRules(); });
}

}  // namespace taquin
