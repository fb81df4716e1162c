#pragma once

#include "formats/permutation/puzzle_position.h"
#include "solver/permutation/puzzle_heuristics.h"

namespace taquin {

// What `auto` and the default machine choose among for a permutation puzzle.
class PuzzleMenu final : public Menu {
 public:
  PuzzleMenu(const Search& of, const Costs& prices, Store& store)
      : Menu(of, prices), store_(store) {}

  HeuristicChoice WithoutDatabases() const override {
    return HeuristicChoice::Named(TakesGaps() ? "gap" : "patterns=0");
  }
  std::vector<Level> Levels() const override;
  HeuristicChoice Usual() const override {
    return search.domain().UsualHeuristic(search.run.instance);
  }
  std::vector<MachineChoice> Machines(bool with_databases) const override;

 private:
  bool TakesGaps() const;

  Store& store_;
};

}  // namespace taquin
