#pragma once

#include <functional>

#include "engine/fsm/branching.h"
#include "engine/spheres.h"
#include "formats/instance.h"
#include "formats/table.h"
#include "solver/store/store.h"

namespace taquin {

// What `check` says of an instance or a puzzle, as an output table of one row and as text.
struct Facts {
  Table row = {{}, {{}}};
  std::string text;

  void Add(const std::string& key, Cell cell) {
    row.columns.push_back({key, key});
    row.rows[0].push_back(std::move(cell));
  }
};

// A domain's part in the commands that do not solve: `scramble`, `spheres`, `branching` and
// `check`. `puzzle` is an instance from PuzzleInterface::WithGoal. What a domain does not override
// is refused or left out.
class Survey {
 public:
  struct Scrambling {
    uint64_t seed;
    std::optional<int> walk;  // random moves from the goal; without it, positions are uniform
    bool has_own_goal = false;
  };
  struct Scrambles {
    std::string header;  // the lines that a file of them needs above the first
    std::function<std::string()> next;
  };

  virtual ~Survey() = default;

  // Random solvable positions, as text. A seed gives the same ones on every system.
  virtual absl::StatusOr<Scrambles> Scramble(const Instance& puzzle, const Scrambling&) const {
    return BadInput(puzzle.SizeText(), " has no random positions");
  }

  // The position that search trees are counted from. `from` is the user's choice, if there is one.
  virtual absl::StatusOr<Instance> RootOfTrees(const Instance& puzzle, const std::string& from,
                                               Reporter&) const {
    if (from.empty()) return puzzle;
    return BadInput("--from is for puzzles whose rules have tests or costs, not ",
                    puzzle.SizeText());
  }
  // Counts positions by the moves that they need, or where moves cannot be reversed, by the moves
  // that lead to them from `from`.
  virtual absl::StatusOr<Spheres> CountSpheres(const Instance& puzzle, const std::string& /*from*/,
                                               const Limits&, size_t /*most_farthest*/) const {
    return BadInput(puzzle.SizeText(), " has no count of its positions");
  }
  // Counts positions by the moves that lead to them from the root.
  virtual Spheres CountFrom(const Instance& /*root*/, const Limits&, Reporter&) const {
    return {.limit = Limit::kDepth};
  }
  // The paths from the root that the machine accepts, to `depth` if the user has asked for one.
  virtual absl::StatusOr<Branching> CountPaths(const Instance& root, const Machine& machine,
                                               std::optional<int> depth,
                                               const BuildResources& resources) const {
    return MeasureBranching(machine, root.position->ForMachine(root).first.size, resources,
                            depth.value_or(0));
  }

  // The heuristics that `check` evaluates unless it is told, each with whether it has a value for
  // an unsolvable position.
  virtual std::vector<std::pair<HeuristicChoice, bool>> QuickHeuristics() const { return {}; }
  // Adds the domain's own facts to `check`: about a position, or with `of_puzzle` about the puzzle.
  virtual void AddFacts(const Instance&, bool /*of_puzzle*/, Store&, Facts&) const {}
};

}  // namespace taquin
