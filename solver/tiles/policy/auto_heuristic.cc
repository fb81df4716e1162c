#include "solver/tiles/policy/auto_heuristic.h"

#include <algorithm>

#include "engine/tiles/heuristics/pattern/partition.h"
#include "engine/tiles/packed_board.h"
#include "solver/tiles/policy/default_machine.h"
#include "solver/tiles/policy/direction.h"
#include "solver/tiles/policy/tailoring.h"

namespace taquin {
namespace {

// No rung is worth getting before this, so quicker searches need not look at the cache.
constexpr double kShortestTrial = 0.005;

std::vector<HeuristicChoice> Named(std::initializer_list<const char*> names) {
  std::vector<HeuristicChoice> heuristics;
  for (const char* name : names) heuristics.push_back(HeuristicChoice::Named(name));
  return heuristics;
}

std::vector<HeuristicChoice> HeuristicsFor(const Board& goal) {
  // Up to 30 cells the vector kernel gains more on Manhattan distance than conflicts would save.
  if (goal.size.cells() > MediumBoard::kCells) return Named({"linear-conflict"});
  if (goal.size == Size{3, 3} && !HasRepeatedTiles(goal)) return Named({"manhattan", "8"});
  if (goal.size.cells() <= 9 || goal.size.cells() > kMaxPatternCells || HasRepeatedTiles(goal))
    return Named({"manhattan"});
  if (goal.size == Size{4, 4}) return Named({"manhattan", "6-6-3", "7-8"});
  if (goal.size == Size{5, 5}) return Named({"manhattan", "6-6-6-6", "funnel"});
  return Named({"manhattan", "strips"});
}

// Each heuristic with the usual machine, and then with a better one if there is any.
std::vector<Configuration> Ladder(const Search& search, const DuplicateControl& usual) {
  const Board& goal = PuzzleOf(search).goal;
  const std::optional<MachineChoice> better =
      search.request().LeavesMachineOpen() ? MachineForAutoTables(goal.size) : std::nullopt;
  std::vector<Configuration> ladder;
  for (const HeuristicChoice& heuristic : HeuristicsFor(goal)) {
    ladder.push_back({heuristic, usual});
    if (better && heuristic.uses_tables()) ladder.push_back({heuristic, *better});
  }
  return ladder;
}

Cost CostOfMachine(const Configuration& rung, const Search& search, const Costs& costs) {
  const auto* machine = std::get_if<MachineChoice>(&rung.duplicates);
  return machine == nullptr
             ? Cost()
             : costs.CostOf(*machine, PuzzleOf(search).goal.size, search.request().MachineRule());
}

// The rungs above `configuration`, whose machine may have been the usual one when there was more
// time.
std::span<const Configuration> Above(const Configuration& configuration,
                                     std::span<const Configuration> ladder) {
  auto rung = std::ranges::find(ladder, configuration);
  if (rung == ladder.end())
    rung = std::ranges::find(ladder, configuration.heuristic, &Configuration::heuristic);
  return {rung + 1, ladder.end()};
}

Step StepOnto(const Configuration& rung, std::span<const Configuration> ladder,
              const Search& search) {
  return {rung, Way::kForward, Above(rung, ladder).empty() ? kForEver : kShortestTrial,
          search.Patience()};
}

Step FirstStep(std::span<const Configuration> ladder, const Search& search, const Costs& costs) {
  const Configuration* rung =
      &*std::ranges::find(ladder, BestInMemory(search, costs), &Configuration::heuristic);
  for (const Configuration& higher : Above(*rung, ladder)) {
    if (higher.heuristic == rung->heuristic && CostOfMachine(higher, search, costs).seconds == 0)
      rung = &higher;
  }
  Step step = StepOnto(*rung, ladder, search);
  // There is no other machine to take, and it serves all later boards too.
  if (!search.request().LeavesMachineOpen()) step.patience = kForEver;
  return step;
}

}  // namespace

Cost CostOfRung(const Configuration& rung, const Search& search, const Costs& costs) {
  return costs.CostOf(rung.heuristic, GoalsOf(search)) + CostOfMachine(rung, search, costs);
}

HeuristicChoice BestInMemory(const Search& search, const Costs& costs) {
  const std::vector<HeuristicChoice> all = HeuristicsFor(PuzzleOf(search).goal);
  const std::vector<Board> goals = GoalsOf(search);
  return *std::find_if(all.rbegin(), all.rend() - 1, [&](const HeuristicChoice& heuristic) {
    return std::ranges::all_of(goals,
                               [&](const Board& goal) { return costs.Has(heuristic, goal); });
  });
}

Step AutoStep(const Search& search, const Costs& costs) {
  if (search.configuration && search.configuration->heuristic.awaits_board())
    return {*search.configuration};
  const double seconds_left = search.SecondsLeft();
  const std::vector<Configuration> ladder =
      Ladder(search, DuplicatesFor(search, false, seconds_left, costs));
  if (!search.configuration) return FirstStep(ladder, search, costs);

  const Configuration* next = nullptr;
  Cost least = {.building = kForEver};
  for (const Configuration& rung : Above(*search.configuration, ladder)) {
    const Cost cost = CostOfRung(rung, search, costs);
    if (cost.PaysWithin(seconds_left) && cost.building <= least.building)
      std::tie(next, least) = std::pair(&rung, cost);
  }
  const double due = std::max(kShortestTrial, least.building / 2);
  if (search.seconds_on_tree < due)
    return {*search.configuration, Way::kForward, due - search.seconds_on_tree};

  Step step = StepOnto(*next, ladder, search);
  if (next->heuristic != search.configuration->heuristic && least.seconds > 0) {
    step.note = absl::StrCat("board ", search.run.instance.id, " is not solved after ",
                             FormatDuration(search.seconds), " with ",
                             search.configuration->heuristic.name(), "; moving up to ",
                             next->heuristic.name());
  }
  return step;
}

Configuration BestWithin(double seconds, const Search& search, const Costs& costs) {
  std::vector<Configuration> ladder = Ladder(search, DuplicatesFor(search, false, seconds, costs));
  if (const std::optional<Configuration> tailored = TailoredAbove(ladder.back(), search, costs))
    ladder.push_back(*tailored);
  return *std::find_if(ladder.rbegin(), ladder.rend() - 1, [&](const Configuration& rung) {
    return CostOfRung(rung, search, costs).PaysWithin(2 * seconds);
  });
}

Configuration LastingOutfit(const Search& search, const Costs& costs) {
  const DuplicateControl usual = DuplicatesFor(search, false, kForEver, costs);
  if (search.recalled && !search.recalled->heuristic.is_auto()) {
    // Only a machine that is generated can be found by its name.
    const auto* machine = std::get_if<MachineChoice>(&search.recalled->duplicates);
    const bool same_machine =
        search.request().LeavesMachineOpen() && machine != nullptr && machine->is_generated();
    return {search.recalled->heuristic, same_machine ? *machine : usual};
  }
  const std::vector<Configuration> ladder = Ladder(search, usual);
  const Configuration& top =
      *std::find_if(ladder.rbegin(), ladder.rend() - 1, [&](const Configuration& rung) {
        return costs.CostOf(rung.heuristic, GoalsOf(search)).fits &&
               (rung.duplicates == usual || CostOfMachine(rung, search, costs).fits);
      });
  // An easy board must not wait for the pool.
  const std::optional<Configuration> tailored = TailoredAbove(top, search, costs);
  if (!tailored) return top;
  const Cost cost = CostOfRung(*tailored, search, costs);
  return cost.fits && cost.building == 0 ? *tailored : top;
}

}  // namespace taquin
