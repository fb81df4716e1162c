#include "solver/rules/rule_policy.h"

#include <algorithm>

#include "engine/base/units.h"
#include "engine/rules/searches.h"
#include "fsmgen/rules/rule_finder.h"
#include "solver/domain.h"
#include "solver/rules/rule_shelf.h"

namespace taquin {
namespace {

// No table is worth getting before this, so quicker searches need not look at the cache.
constexpr double kFirstRuleTrial = 0.005;

const RulePuzzle& RulesIn(const Search& search) { return *search.run.instance.rule_start->puzzle; }

// The user's, or else the deepest usual one that is ready within half of `seconds`.
DuplicateControl RuleMachineWithin(double seconds, const Search& search, Store& store) {
  const Request& request = search.request();
  if (!request.LeavesMachineOpen()) return request.duplicates;
  if (const std::optional<MachineChoice> recalled = search.RecalledMachine()) return *recalled;
  const MachineRecipe blank = search.domain().BlankRecipe(search.run.instance, request);
  for (int depth = UsualDepthOf(RulesIn(search)); depth >= 2; --depth) {
    if (store.CostOf(MachineChoice::OfDepth(depth), blank).PaysWithin(seconds))
      return MachineChoice::OfDepth(depth);
  }
  return store.CostOf(MachineChoice::Parent(), blank).PaysWithin(seconds) ? MachineChoice::Parent()
                                                                          : MachineChoice::None();
}

struct Rung {
  HeuristicChoice heuristic;
  double due;  // the seconds of search at which to ask again
};

// It moves up once the searches of this puzzle have taken half of what the next rung takes.
Rung RungAfter(double spent, const Search& search, RuleShelf& shelf) {
  Rung reached = {HeuristicChoice::Named("patterns=0"), kFirstRuleTrial};
  if (spent < kFirstRuleTrial) return reached;
  for (const char* size : {"4K", "256K", "4M", "64M", "512M"}) {
    const HeuristicChoice rung = HeuristicChoice::Named(absl::StrCat("patterns=", size));
    const Cost cost = shelf.CostOf(rung, RulesIn(search));
    if (!cost.PaysWithin(search.SecondsLeft())) continue;
    if (cost.seconds / 2 <= spent) reached = {rung, 0};
    if (cost.seconds / 2 > spent && reached.due <= spent) reached.due = cost.seconds / 2;
    const auto guide = shelf.Find(rung, RulesIn(search));
    if (guide && guide->views().front().table->is_whole()) break;
  }
  if (reached.due <= spent) reached.due = kForEver;
  return reached;
}

// How many times fewer nodes A* expands within the bound of IDA*'s largest iteration, if that
// repays its slower nodes. It stops as soon as it cannot.
std::optional<uint64_t> GainOfAStar(const Search& search, Store& store) {
  constexpr uint64_t kWorthwhile = 20;
  constexpr uint64_t kFewestNodes = 100'000;
  constexpr uint64_t kBytesOfANode = 400;  // with its children
  constexpr uint64_t kMostBytes = 64 << 20;
  const std::vector<Iteration>& done = search.ends.forward.earlier;
  // The first iteration may be the one that never ends.
  const Iteration& largest = done.empty() || search.unfinished.nodes.expanded >
                                                 4 * kWorthwhile * done.back().nodes.expanded
                                 ? search.unfinished
                                 : done.back();
  const uint64_t expanded = largest.nodes.expanded;
  if (!search.configuration || expanded < kFewestNodes) return std::nullopt;
  const auto guide =
      store.shelf<RuleShelf>().Find(search.configuration->heuristic, RulesIn(search));
  const SearchResult trial =
      search.TaskFrom(Direction::kForward)
          ->SearchWhole({.algorithm = Algorithm::kAStar,
                         .limits = {.seconds = std::max(2 * kFirstRuleTrial, search.seconds / 8),
                                    .memory = std::min({expanded / kWorthwhile * kBytesOfANode,
                                                        kMostBytes, store.spare_bytes()}),
                                    .max_depth = largest.bound},
                         .weight = search.request().weight,
                         .guide = guide.get()});
  const uint64_t gain = expanded / std::max<uint64_t>(1, trial.nodes.expanded);
  return trial.limit != Limit::kMemory && trial.limit != Limit::kTime && gain >= kWorthwhile
             ? std::optional(gain)
             : std::nullopt;
}

// Unless the user has asked for anything that only IDA* has.
bool MayTakeAStar(const Search& search) {
  const Request& request = search.request();
  return request.algorithm == Algorithm::kIda && request.LeavesMachineOpen() &&
         request.solutions == Solutions::kFirst && request.kernel == KernelKind::kAuto;
}

bool NeedsAStar(const Search& search, Store& store) {
  bool& needs = store.shelf<RuleShelf>().ExperienceOf(RulesIn(search)).needs_a_star;
  if (search.outgrown) return search.outgrown == Algorithm::kIda;
  if (needs) return true;
  if (RulesIn(search).has_free_moves()) {
    store.NoteOnce("rules of cost 0 give duplicates that no machine catches, so taking A*");
    return needs = true;
  }
  const std::optional<uint64_t> gain = GainOfAStar(search, store);
  if (gain) {
    store.NoteOnce(
        absl::StrCat("IDA* meets each position about ", FormatCount(*gain),
                     " times, by duplicates that the machine does not catch, so taking A*"));
  }
  return needs = gain.has_value();
}

Step ClimbingRuleStep(const Search& search, Store& store) {
  RuleShelf& shelf = store.shelf<RuleShelf>();
  const double spent = shelf.ExperienceOf(RulesIn(search)).seconds + search.seconds;
  const auto [heuristic, due] = RungAfter(spent, search, shelf);
  const bool is_new = !search.configuration || search.configuration->heuristic != heuristic;
  Step step = {{heuristic, search.request().duplicates},
               Way::kForward,
               std::max(kFirstRuleTrial, due - spent),
               search.Patience()};
  if (MayTakeAStar(search) && NeedsAStar(search, store)) {
    step.configuration.algorithm = Algorithm::kAStar;
  } else if (is_new || search.configuration->algorithm) {
    const double for_machine = std::min(search.SecondsLeft(), std::max(2 * kFirstRuleTrial, spent));
    step.configuration.duplicates = RuleMachineWithin(for_machine, search, store);
  } else {
    step.configuration = *search.configuration;
  }
  step.has_fallback = MayTakeAStar(search) && !search.outgrown;
  // Duplicates may show only in a later iteration.
  if (step.has_fallback && !step.configuration.algorithm)
    step.seconds = std::min(step.seconds, std::max(kFirstRuleTrial, 2 * search.seconds));
  if (!search.request().LeavesMachineOpen() && !search.configuration) step.patience = kForEver;
  if (search.outgrown && search.configuration &&
      search.configuration->algorithm != step.configuration.algorithm) {
    step.note = absl::StrCat("board ", search.run.instance.id,
                             step.configuration.algorithm
                                 ? ": its paths are too long for IDA*, so taking A*"
                                 : ": A* does not fit --memory, so going back to IDA*");
  } else if (search.configuration && is_new) {
    step.note = search.NoteOfMovingUp(heuristic, shelf.CostOf(heuristic, RulesIn(search)).seconds);
  }
  return step;
}

}  // namespace

HeuristicChoice UsualRuleHeuristic() { return HeuristicChoice::Named("patterns=4M"); }

Step NextRuleStep(const Search& search, Store& store) {
  const Request& request = search.request();
  const bool chooses = UsesHeuristic(request.algorithm) && request.heuristic.is_auto();
  if (chooses && !search.keeps_one_tree) return ClimbingRuleStep(search, store);
  if (search.configuration) return {*search.configuration};
  HeuristicChoice heuristic = request.heuristic;
  if (chooses) {
    const bool recalls = search.recalled && !search.recalled->heuristic.is_auto();
    heuristic = recalls ? search.recalled->heuristic : UsualRuleHeuristic();
  }
  const bool waits =
      search.keeps_one_tree || !request.LeavesMachineOpen() || UsesHeuristic(request.algorithm);
  return {{heuristic, RuleMachineWithin(waits ? kForEver : search.SecondsLeft(), search, store)},
          Way::kForward,
          kForEver,
          waits ? kForEver : search.Patience()};
}

}  // namespace taquin
