#include "solver/tiles/tile_heuristics.h"

#include "engine/base/units.h"
#include "engine/tiles/heuristics/pattern/table_builder.h"
#include "engine/tiles/tailor/tailor.h"
#include "formats/tiles/partition_writer.h"
#include "solver/tiles/bespoke_plan.h"
#include "solver/tiles/partitions.h"
#include "solver/tiles/table_pool.h"

namespace taquin {
namespace {

absl::StatusOr<PatternTable> RebuildTileDatabase(const PatternTable& table,
                                                 const BuildResources& resources) {
  return TryBuildPatternTable(table.spec(), resources);
}

}  // namespace

// A database is held beside its file's bytes, and a new build beside both.
DatabaseFormat TileHeuristics::Format() {
  return {R"(\d+x\d+-[\d.]+-b\d+\.pdb)",
          [](uint64_t bytes, bool rebuild) { return bytes * (rebuild ? 7 : 3); },
          VerifyDatabase<PatternTable, RebuildTileDatabase>};
}

absl::StatusOr<Heuristic> TileHeuristics::Make(const HeuristicChoice& choice, const Board& goal,
                                               const BuildResources& allowed) {
  if (choice.kind() == HeuristicChoice::Kind::kManhattan) return Manhattan(goal);
  if (choice.kind() == HeuristicChoice::Kind::kMisplaced) return Manhattan::Misplaced(goal);
  if (choice.kind() == HeuristicChoice::Kind::kLinearConflict) return LinearConflict(goal);
  if (choice.kind() == HeuristicChoice::Kind::kWalkingDistance) return WalkingDistance::Make(goal);
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, goal.size));
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> needed,
                          TablesFor(choice, {&goal, 1}, allowed.memory));
  if (choice.awaits_board() && !HasRepeatedTiles(goal)) {
    BuildResources for_pool = allowed;
    for_pool.memory -= BespokePlan::Within(choice.designs(), allowed.memory).bytes;
    store_.databases()->EvictTemporary();
    TAQUIN_RETURN_IF_ERROR(tables_.Provide(choice.name(), needed, for_pool, TableUse::kSampling));
  }
  const auto unsaved = tables_.ForOneBoard(choice.designs() > 0 && !choice.awaits_board());
  return tables_.MakeHeuristic(choice.name(), set, goal, allowed);
}

absl::StatusOr<HeuristicChoice> TileHeuristics::WithItsFile(const HeuristicChoice& choice) {
  if (choice.kind() != HeuristicChoice::Kind::kPartitionFile || !choice.partitions().empty())
    return choice;
  const auto read = [&]() -> absl::StatusOr<std::string> {
    TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, std::nullopt));
    return PartitionsText(set);
  };
  TAQUIN_ASSIGN_OR_RETURN(std::string text, store_.ReadOnce(choice.name(), read));
  return choice.With(std::move(text));
}

absl::StatusOr<std::string> TileHeuristics::Tailor(const HeuristicChoice& choice,
                                                   const Puzzle& puzzle, const Machine& machine,
                                                   const Deadline& deadline) {
  store_.databases()->EvictTemporary();  // those of the last board
  const uint64_t budget = store_.DatabaseBudget();
  const bool has_pool = choice.candidates().empty();
  Tailoring tailoring = {.designs = has_pool ? BespokePlan::Within(choice.designs(), budget).designs
                                             : choice.designs(),
                         .deadline = store_.Allowing(budget, deadline).deadline};
  if (tailoring.designs < choice.designs()) {
    store_.NoteOnce(absl::StrCat(choice.name(), " has room for ", tailoring.designs, " of its ",
                                 Counted(choice.designs(), "partition"), " (see --memory)"));
  }
  const int blank = puzzle.goal.blank();
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(choice, puzzle.goal.size));
  std::vector<Partition> candidates =
      has_pool ? CandidatesFrom(PoolWithin(budget, choice.designs()), blank)
               : FitToGoal(set, blank);
  // One tile more than the candidates have.
  tailoring.designed_tiles = 1;
  for (const CellSet pattern : candidates.at(0))
    tailoring.designed_tiles =
        std::clamp(std::popcount(pattern) + 1, tailoring.designed_tiles, kMaxPatternTiles);
  const auto unsaved = tables_.ForOneBoard(tailoring.designs > 0);
  absl::StatusOr<std::vector<Partition>> chosen =
      TailorPartitions(puzzle, machine, std::move(candidates),
                       tables_.ForSampling(store_.Allowing(budget, deadline)),
                       store_.resources().threads, tailoring);
  TAQUIN_RETURN_IF_ERROR(chosen.status());
  return PartitionsText({puzzle.goal.size, *std::move(chosen), true, tailoring.keep});
}

Cost TileHeuristics::CostOf(const HeuristicChoice& choice, std::span<const Board> goals) const {
  const absl::StatusOr<TableCost> cost = TableCostOf(choice, goals);
  if (!cost.ok()) return {};
  const BespokePlan plan = BespokePlan::Within(choice.designs(), store_.DatabaseBudget());
  const double designing =
      static_cast<double>(goals.size()) * plan.Seconds(store_.resources().threads);
  return {cost->seconds + designing, cost->building + designing,
          cost->memory <= store_.DatabaseBudget() && plan.designs == choice.designs()};
}

absl::StatusOr<TableCost> TileHeuristics::TableCostOf(const HeuristicChoice& choice,
                                                      std::span<const Board> goals) const {
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<TableSpec> all,
                          TablesFor(choice, goals, store_.DatabaseBudget()));
  if (!choice.awaits_board()) return tables_.CostOf(all);
  TableCost cost = tables_.CostOf(all, TableUse::kSampling);
  constexpr double kChoosingAndLoading = 0.6;
  cost.seconds += kChoosingAndLoading;
  return cost;
}

}  // namespace taquin
