#include "solver/tiles/policy/tile_menu.h"

#include "engine/base/process_lock.h"
#include "engine/tiles/heuristics/pattern/partition.h"
#include "engine/tiles/packed_board.h"
#include "solver/tiles/policy/anytime.h"
#include "solver/tiles/policy/direction.h"
#include "solver/tiles/policy/tailoring.h"

namespace taquin {
namespace {

std::vector<const char*> NamesOfLevels(const Board& goal) {
  if (goal.size.cells() > kMaxPatternCells || HasRepeatedTiles(goal)) return {};
  if (goal.size == Size{3, 3}) return {"8"};
  if (goal.size == Size{4, 4}) return {"6-6-3", "7-8"};
  if (goal.size == Size{5, 5}) return {"6-6-6-6", "funnel"};
  return goal.size.cells() > 9 ? std::vector{"strips"} : std::vector<const char*>();
}

// These searches hold many boards, and have no time or memory to spare for better estimates.
bool KeepsToManhattan(Algorithm algorithm) {
  return algorithm == Algorithm::kAStar || algorithm == Algorithm::kGreedy;
}

Step ConfigurationStep(const TileMenu& menu) {
  const Search& search = menu.search;
  if (search.request().algorithm == Algorithm::kAnytime && !search.keeps_one_tree)
    return AnytimeStep(menu);
  if (search.configuration && search.configuration->heuristic.awaits_board())
    return {*search.configuration};
  Step step = PlanStep(menu);
  // A search that chooses once takes `tailored` if its pool is built: an easy board must not wait.
  if (search.keeps_one_tree && !search.configuration && !search.recalled &&
      search.request().heuristic.is_auto()) {
    const std::optional<Level> tailored = TailoredAbove(step.configuration.heuristic, menu);
    if (const Cost cost = tailored ? CostOfLevel(*tailored, menu) : Cost();
        tailored && cost.fits && cost.building == 0)
      step.configuration = ConfigurationOf(*tailored, menu);
  }
  return step;
}

}  // namespace

TileMenu::TileMenu(const Search& of, const Costs& prices) : Menu(of, prices) {
  ends = EndsOf(search.request());
  expects_long_searches = true;
}

// Up to 30 cells, the vector kernel gains more on Manhattan distance than conflicts would save.
HeuristicChoice TileMenu::WithoutDatabases() const {
  const bool is_large = PuzzleOf(search).goal.size.cells() > MediumBoard::kCells;
  return HeuristicChoice::Named(
      is_large && !KeepsToManhattan(search.request().algorithm) ? "linear-conflict" : "manhattan");
}

std::vector<Level> TileMenu::Levels() const {
  const Request& request = search.request();
  const std::optional<MachineChoice> better = MachineForAutoTables(PuzzleOf(search).goal.size);
  std::vector<Level> levels;
  for (const char* name : NamesOfLevels(PuzzleOf(search).goal)) {
    const HeuristicChoice heuristic = HeuristicChoice::Named(name);
    const bool proves = request.algorithm == Algorithm::kIda || ProvesInEarnest(request);
    if (proves || costs.Has(heuristic, ends)) levels.push_back({heuristic});
    if (proves && better && request.LeavesMachineOpen()) levels.push_back({heuristic, better});
  }
  return levels;
}

HeuristicChoice TileMenu::Usual() const {
  const std::vector<Level> levels = Levels();
  return levels.empty() || KeepsToManhattan(search.request().algorithm) ? WithoutDatabases()
                                                                        : levels.back().heuristic;
}

std::vector<MachineChoice> TileMenu::Machines(bool with_databases) const {
  const int cells = PuzzleOf(search).goal.size.cells();
  // Beams drop duplicates themselves.
  const int deepest = UsesBeams(search.request().algorithm) ? 10
                      : with_databases && cells > 16        ? 18
                      : cells <= 30                         ? 14
                                                            : 12;
  std::vector<MachineChoice> machines;
  machines.reserve(deepest / 2);
  for (int depth = deepest; depth > 2; depth -= 2)
    machines.push_back(MachineChoice::OfDepth(depth));
  // The machine of depth 2, without a build.
  machines.push_back(MadeOnce([] {
    return MachineChoice::InMemory(std::make_shared<Machine>(Machine::NoReversal()), "2");
  }));
  return machines;
}

HeuristicChoice TileMenu::BestInMemory() const {
  HeuristicChoice best = WithoutDatabases();
  for (const Level& level : Levels()) {
    if (costs.Has(level.heuristic, ends)) best = level.heuristic;
  }
  return best;
}

std::optional<MachineChoice> MachineForAutoTables(Size size) {
  return size.cells() > 16 ? std::optional(MachineChoice::OfStates(30'000)) : std::nullopt;
}

Step NextTileStep(const Search& search, const Costs& costs) {
  const TileMenu menu(search, costs);
  return WithTailoring(WithWay(ConfigurationStep(menu), search, costs), menu);
}

}  // namespace taquin
