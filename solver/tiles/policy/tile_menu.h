#pragma once

#include "engine/tiles/board.h"
#include "solver/policy/escalation.h"

namespace taquin {

inline const Puzzle& PuzzleOf(const Search& search) { return search.run.instance.puzzle; }

// What `auto` and the default machine choose among for sliding tiles. docs/pruning.md has the
// measurements behind the machines.
class TileMenu final : public Menu {
 public:
  TileMenu(const Search& of, const Costs& prices);

  HeuristicChoice WithoutDatabases() const override;
  std::vector<Level> Levels() const override;
  HeuristicChoice Usual() const override;
  std::vector<MachineChoice> Machines(bool with_databases) const override;

  // The highest level's heuristic that is in memory.
  HeuristicChoice BestInMemory() const;
};

// The machine that `auto` prefers to the default when it uses pattern databases, if any.
std::optional<MachineChoice> MachineForAutoTables(Size size);

// The policy of sliding tiles. To PlanStep it adds `anytime`, the choice of an end, and the
// heuristics that are made for one board.
Step NextTileStep(const Search& search, const Costs& costs);

}  // namespace taquin
