#pragma once

#include "engine/permutation/gap/gap_guide.h"
#include "engine/permutation/patterns/pattern_guide.h"
#include "solver/store/store.h"

namespace taquin {

// The heuristics of permutation puzzles and their tables, for a Store.
class GuideShelf {
 public:
  using Tables = std::vector<std::shared_ptr<const DistanceTable>>;

  // What is known of a heuristic once it has been made.
  struct Strength {
    double mean;    // on random positions
    bool is_whole;  // whether it has every position
  };

  explicit GuideShelf(Store& store) : store_(store) {}

  // Refuses what is not for the puzzle, and reads a file once.
  absl::StatusOr<HeuristicChoice> Resolved(const HeuristicChoice& choice,
                                           const PermutationPuzzle& puzzle);

  // For the rest, the choice is resolved and not `auto`. The machine may be null.
  absl::StatusOr<std::shared_ptr<const PuzzleGuide>> Get(const HeuristicChoice& choice,
                                                         const PermutationPuzzle& puzzle,
                                                         const Machine* machine,
                                                         const Deadline& deadline);
  absl::StatusOr<Tables> TablesOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle,
                                  const Deadline& deadline = {});
  Cost CostOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle);
  bool Has(const HeuristicChoice& choice, const PermutationPuzzle& puzzle);
  std::optional<Strength> StrengthOf(const HeuristicChoice& choice,
                                     const PermutationPuzzle& puzzle);

  // Lines with the colours of a table on the solved state, and its views.
  std::string Picture(const std::shared_ptr<const DistanceTable>& table,
                      const PermutationPuzzle& puzzle);

  const absl::StatusOr<std::shared_ptr<const GapGuide>>& Gaps(const PermutationPuzzle& puzzle);
  // UINT64_MAX if they are far beyond any table.
  uint64_t PositionsOf(const PermutationPuzzle& puzzle);
  // That `auto` has searched it for.
  double& SecondsSpentOn(const PermutationPuzzle& puzzle) { return KnownOf(puzzle).seconds; }

 private:
  // Each part is made when it is first needed.
  struct Known {
    std::optional<absl::StatusOr<std::shared_ptr<const GapGuide>>> gaps;
    std::shared_ptr<const PuzzleModel> model;
    std::vector<PuzzleSymmetry> symmetries;
    uint64_t positions = 0;
    double seconds = 0;
    std::map<std::pair<HeuristicChoice, uint64_t>, std::shared_ptr<const PuzzleGuide>> guides;
  };

  Known& KnownOf(const PermutationPuzzle& puzzle);
  Known& WithModel(const PermutationPuzzle& puzzle);
  // Without the one that backs a narrow table.
  std::vector<TableOrder> OrdersOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle);
  std::string FileNameOf(const TableOrder& order, const PermutationPuzzle& puzzle);
  absl::Status AddTable(const TableOrder& order, const PermutationPuzzle& puzzle,
                        const Deadline& deadline, Tables& tables);
  absl::StatusOr<DistanceTable> Build(TableOrder order, const PermutationPuzzle& puzzle,
                                      const BuildResources& allowed);
  // Lets go of tables that are not in use, if that is needed.
  absl::Status MakeRoom(uint64_t bytes, const std::string& name);

  Store& store_;
  std::map<std::string, Known> known_;
  std::map<std::string, std::shared_ptr<const DistanceTable>> tables_;
  std::map<std::string, Strength> strengths_;
  std::map<std::pair<std::string, uint64_t>, std::string> files_;
  Failures failures_;
};

}  // namespace taquin
