#include "solver/policy/escalation.h"

#include <algorithm>

#include "engine/base/units.h"

namespace taquin {
namespace {

// The level without databases, followed by the levels that may still be stronger than those below.
std::vector<Level> PromisingLevels(const Menu& menu) {
  std::vector<Level> levels = {{menu.WithoutDatabases()}};
  size_t measured = 1;  // A level whose mean is known supersedes the untried ones below it.
  double best = menu.costs.StrengthOf(levels[0].heuristic)
                    .value_or(AnyHeuristic::Strength())
                    .mean.value_or(0);
  for (const Level& level : menu.Levels()) {
    const auto [mean, is_perfect] =
        menu.costs.StrengthOf(level.heuristic).value_or(AnyHeuristic::Strength());
    if (mean) levels.resize(measured);
    if (mean && *mean <= best && !is_perfect) continue;
    levels.push_back(level);
    if (is_perfect) break;
    if (mean) std::tie(measured, best) = std::pair(levels.size(), *mean);
  }
  return levels;
}

// The highest level that `spent` seconds of search have paid for, and the seconds at which the next
// one will be paid for.
std::pair<Level, double> ReviewLevels(const Level& current, double spent, const Menu& menu) {
  const std::vector<Level> levels = PromisingLevels(menu);
  auto reached = std::ranges::find(levels, current);
  if (reached == levels.end()) reached = levels.begin();
  double due = kForEver;
  for (auto level = reached + 1; level != levels.end(); ++level) {
    const Cost cost = CostOfLevel(*level, menu);
    if (!cost.PaysWithin(menu.search.SecondsLeft())) continue;
    const double price = (menu.expects_long_searches ? cost.building : cost.seconds) / 2;
    if (price <= spent) reached = level;
    due = price <= spent ? kForEver : std::min(due, price);
  }
  return {*reached, due};
}

// A new search starts where the last one for its goal ended, if that is still in memory.
Level CurrentLevel(const Menu& menu) {
  if (menu.search.level) return *menu.search.level;
  std::optional<Level> reached = menu.search.experience.reached;
  if (!reached || !menu.costs.Has(reached->heuristic, menu.ends)) return {menu.WithoutDatabases()};
  if (reached->machine && (!menu.search.request().LeavesMachineOpen() ||
                           menu.costs.CostOf(*reached->machine).seconds > 0))
    reached->machine.reset();
  return *reached;
}

// A* may replace IDA* unless the user has asked for anything that only IDA* has.
bool MayTakeAStar(const Menu& menu) {
  const Request& request = menu.search.request();
  return menu.may_take_a_star && request.algorithm == Algorithm::kIda &&
         request.LeavesMachineOpen() && request.solutions == Solutions::kFirst &&
         request.kernel == KernelKind::kAuto;
}

// Gives the step to A* where duplicates call for it. If either algorithm meets a limit of its own,
// the other takes over for good.
void ChooseAlgorithm(const Search& search, Step& step) {
  const bool has_free_moves = search.run.instance.moves().has_free_moves();
  const bool takes_a_star =
      search.outgrown ? search.outgrown == Algorithm::kIda
                      : search.experience.needs_a_star || has_free_moves || search.gain_of_a_star;
  if (takes_a_star)
    step.configuration = {step.configuration.heuristic, search.request().duplicates,
                          Algorithm::kAStar};
  step.has_fallback = !search.outgrown;
  step.probes_duplicates = step.has_fallback && !takes_a_star;
  // Duplicates may show only in a later iteration.
  if (step.probes_duplicates)
    step.seconds = std::min(step.seconds, std::max(kFirstTrial, 2 * search.seconds));
  if (search.outgrown && search.configuration->algorithm != step.configuration.algorithm) {
    step.note = absl::StrCat("board ", search.run.instance.id,
                             takes_a_star ? ": its paths are too long for IDA*, so taking A*"
                                          : ": A* does not fit --memory, so going back to IDA*");
  } else if (takes_a_star && !search.outgrown && !search.experience.needs_a_star) {
    step.note =
        has_free_moves
            ? "rules of cost 0 give duplicates that no machine catches, so taking A*"
            : absl::StrCat("IDA* meets each position about ", FormatCount(*search.gain_of_a_star),
                           " times, by duplicates that the machine does not catch, so taking A*");
  }
}

Step EscalatingStep(const Menu& menu) {
  // Once no level is left, a search this long waits for the best machine.
  constexpr double kWorthAnyMachine = 2;
  constexpr double kWaitWorthANote = 0.1;
  const Search& search = menu.search;
  const bool chooses_machine = search.request().LeavesMachineOpen();
  const double spent = search.experience.seconds + search.seconds;
  const Level current = CurrentLevel(menu);
  Level level = current;
  double due = spent;
  if (spent >= kFirstTrial && (search.level || search.experience.IsDueForReview()))
    std::tie(level, due) = ReviewLevels(level, spent, menu);

  // Another machine is another tree, so the machine changes only with the level, or at the top.
  const bool waits = menu.expects_long_searches || (due == kForEver && spent >= kWorthAnyMachine);
  const auto best_within = [&](double seconds) {
    return DuplicatesWithin(std::min(seconds, search.SecondsLeft()), false, menu);
  };
  Step step = {.configuration = {level.heuristic}, .patience = search.Patience(), .level = level};
  DuplicateControl& duplicates = step.configuration.duplicates;
  duplicates = level.machine ? *level.machine
               : search.level == level && !search.configuration->algorithm && !waits
                   ? search.configuration->duplicates
                   : best_within(waits ? kForEver : std::max(2 * kFirstTrial, spent));
  if (due == kForEver && !waits && duplicates != best_within(kForEver)) due = kWorthAnyMachine;
  step.seconds = std::max(kFirstTrial, due - spent);
  // A named machine has no alternative and serves all later searches too, so the search waits for
  // it.
  if (!chooses_machine && !search.configuration && level == current) step.patience = kForEver;
  if (search.configuration && search.configuration->heuristic != level.heuristic &&
      menu.costs.CostOf(level.heuristic, menu.ends).seconds > kWaitWorthANote)
    step.note = NoteOfMovingUp(search, level.heuristic);
  if (MayTakeAStar(menu)) ChooseAlgorithm(search, step);
  return step;
}

// The level of a search that never changes its heuristic: the checkpoint's, or the usual level, or
// a higher level that the cache has.
Level LastingLevel(const Menu& menu) {
  const Search& search = menu.search;
  if (search.recalled && !search.recalled->heuristic.is_auto()) return {search.recalled->heuristic};
  Level chosen = {menu.WithoutDatabases()};
  const HeuristicChoice usual = menu.Usual();
  if (usual == chosen.heuristic) return chosen;
  const auto size = [](const HeuristicChoice& heuristic) {
    return heuristic.table_bytes().value_or(0);
  };
  for (const Level& level : PromisingLevels(menu)) {
    const Cost cost = CostOfLevel(level, menu);
    if ((size(level.heuristic) <= size(usual) || cost.building == 0) &&
        cost.PaysWithin(search.keeps_one_tree ? kForEver : search.SecondsLeft()))
      chosen = level;
  }
  return chosen;
}

Step LastingStep(const Menu& menu) {
  const Search& search = menu.search;
  if (search.configuration) return {*search.configuration};
  const Request& request = search.request();
  const bool is_informed = UsesHeuristic(request.algorithm);
  const bool chooses = is_informed && request.heuristic.is_auto();
  const Level level = chooses ? LastingLevel(menu) : Level{request.heuristic};
  // Node counts under a named heuristic must not depend on the clock, so such a search waits for
  // its machine.
  const bool waits =
      search.keeps_one_tree || (!chooses && (is_informed || !request.LeavesMachineOpen()));
  const bool with_databases = is_informed && !chooses && level.heuristic.uses_tables();
  Step step = {{level.heuristic, level.machine
                                     ? *level.machine
                                     : DuplicatesWithin(waits ? kForEver : search.SecondsLeft(),
                                                        with_databases, menu)}};
  if (waits) return step;
  step.patience = search.Patience();
  if (const DuplicateControl best = DuplicatesWithin(kForEver, with_databases, menu);
      !level.machine && best != step.configuration.duplicates)
    step.note = absl::StrCat("time is too short for machine ", NameOf(best), ", so taking ",
                             NameOf(step.configuration.duplicates));
  return step;
}

}  // namespace

Step PlanStep(const Menu& menu) {
  const Request& request = menu.search.request();
  const bool escalates = request.algorithm == Algorithm::kIda ||
                         (menu.may_take_a_star && UsesHeuristic(request.algorithm));
  return escalates && request.heuristic.is_auto() && !menu.search.keeps_one_tree
             ? EscalatingStep(menu)
             : LastingStep(menu);
}

DuplicateControl DuplicatesWithin(double seconds, bool with_databases, const Menu& menu) {
  const Search& search = menu.search;
  if (!search.request().LeavesMachineOpen()) return search.request().duplicates;
  // A checkpoint's machine is found again by its name, unless that was a file's.
  const auto* recalled =
      search.recalled ? std::get_if<MachineChoice>(&search.recalled->duplicates) : nullptr;
  if (recalled != nullptr && !recalled->is_the_users()) return *recalled;
  return BestMachineWithin(seconds, with_databases, menu);
}

MachineChoice BestMachineWithin(double seconds, bool with_databases, const Menu& menu) {
  const std::vector<MachineChoice> machines = menu.Machines(with_databases);
  assert(!machines.empty());
  return *std::find_if(machines.begin(), machines.end() - 1, [&](const MachineChoice& machine) {
    return menu.costs.CostOf(machine).PaysWithin(seconds);
  });
}

Cost CostOfLevel(const Level& level, const Menu& menu) {
  return menu.costs.CostOf(level.heuristic, menu.ends) +
         (level.machine ? menu.costs.CostOf(*level.machine) : Cost());
}

Configuration ConfigurationOf(const Level& level, const Menu& menu, double seconds) {
  return {level.heuristic, level.machine ? *level.machine : DuplicatesWithin(seconds, false, menu)};
}

std::string NoteOfMovingUp(const Search& search, const HeuristicChoice& to) {
  return absl::StrCat("board ", search.run.instance.id, " is not solved after ",
                      FormatDuration(search.seconds), " with ",
                      search.configuration->heuristic.name(), "; moving up to ", to.name());
}

}  // namespace taquin
