#pragma once

#include "engine/permutation/gap/gap_heuristic.h"
#include "engine/permutation/patterns/permutation_patterns.h"
#include "solver/heuristics.h"

namespace taquin {

// The heuristics of permutation puzzles: the names, costs and builds of their pattern databases.
// A Store has one of these, which remembers the analysis of each recent puzzle.
class PuzzleHeuristics {
 public:
  explicit PuzzleHeuristics(Store& store) : store_(store) {}

  // As Domain::MakeHeuristic, Domain::CostOf and Domain::Describe.
  absl::StatusOr<Domain::SharedHeuristic> Make(const HeuristicChoice& choice,
                                               const PermutationPuzzle& puzzle,
                                               const BuildResources& allowed);
  Cost CostOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle);
  std::string Describe(const DistanceTable& table, const PermutationPuzzle& puzzle);

  using Tables = std::vector<std::shared_ptr<const DistanceTable>>;
  absl::StatusOr<Tables> TablesOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle,
                                  const BuildResources& allowed);

  // The gap heuristic, or why the puzzle has none.
  const absl::StatusOr<std::shared_ptr<const GapHeuristic>>& Gaps(const PermutationPuzzle& puzzle);
  // The number of positions, or UINT64_MAX if they are far beyond any database.
  uint64_t PositionsOf(const PermutationPuzzle& puzzle) { return WithModel(puzzle).positions; }

  static DatabaseFormat Format();

 private:
  // Each part is made when it is first needed.
  struct Known {
    std::optional<absl::StatusOr<std::shared_ptr<const GapHeuristic>>> gaps;
    std::shared_ptr<const PuzzleModel> model;
    std::vector<PuzzleSymmetry> symmetries;
    uint64_t positions = 0;
  };

  Known& KnownOf(const PermutationPuzzle& puzzle);
  Known& WithModel(const PermutationPuzzle& puzzle);
  // The pattern databases of a heuristic, without the wider database that backs a 2-bit database.
  std::vector<TableOrder> OrdersOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle);
  std::string FileNameOf(const TableOrder& order, const PermutationPuzzle& puzzle);
  absl::StatusOr<DistanceTable> Build(TableOrder order, const PermutationPuzzle& puzzle,
                                      const BuildResources& allowed);

  Store& store_;
  std::map<uint64_t, Known> known_;
};

}  // namespace taquin
