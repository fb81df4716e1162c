#include "solver/permutation/puzzle_heuristics.h"

#include "engine/permutation/patterns/builder.h"
#include "engine/permutation/patterns/size_estimator.h"
#include "formats/permutation/abstraction_reader.h"

namespace taquin {
namespace {

constexpr size_t kWidestEstimate = 40'000;

TableOrder BackingOf(const TableOrder& narrow) { return {narrow.backing_bytes()}; }

double SecondsToBuild(uint64_t entries, size_t moves, int threads) {
  return BuildCoreSeconds(entries, moves) / std::min(threads, AvailableThreads());
}

absl::StatusOr<DistanceTable> RebuildPuzzleDatabase(const DistanceTable& table,
                                                    const BuildResources& resources) {
  return BuildDistanceTable(table.plan, table.name, UINT64_MAX, resources);
}

}  // namespace

PuzzleHeuristics::Known& PuzzleHeuristics::KnownOf(const PermutationPuzzle& puzzle) {
  const uint64_t key = puzzle.Hash() ^ puzzle.moves->fingerprint();
  // A stream of positions may bring a new goal with each.
  constexpr size_t kMostKept = 32;
  if (known_.size() == kMostKept && !known_.contains(key)) known_.clear();
  return known_[key];
}

PuzzleHeuristics::Known& PuzzleHeuristics::WithModel(const PermutationPuzzle& puzzle) {
  Known& known = KnownOf(puzzle);
  if (known.model) return known;
  known.model = std::make_shared<PuzzleModel>(puzzle, true);
  known.symmetries = FindSymmetries(*known.model);
  known.positions =
      SizeEstimator(*known.model, kWidestEstimate).PatternsOf(IdentityOn(known.model->values));
  return known;
}

const absl::StatusOr<std::shared_ptr<const GapHeuristic>>& PuzzleHeuristics::Gaps(
    const PermutationPuzzle& puzzle) {
  auto& gaps = KnownOf(puzzle).gaps;
  return gaps ? *gaps : gaps.emplace(GapHeuristic::Make(puzzle));
}

std::vector<TableOrder> PuzzleHeuristics::OrdersOf(const HeuristicChoice& choice,
                                                   const PermutationPuzzle& puzzle) {
  std::vector<TableOrder> orders;
  if (const uint64_t bytes = choice.table_bytes().value_or(0); bytes > 0)
    orders.push_back({bytes, true});
  if (choice.kind() != HeuristicChoice::Kind::kPartitionFile) return orders;
  for (std::vector<int>& colours : ColoursOfText(choice.partitions())) {
    colours.resize(puzzle.moves->points());
    orders.push_back({.value_map = AbstractionOfPoints(*WithModel(puzzle).model, colours)});
  }
  return orders;
}

std::string PuzzleHeuristics::FileNameOf(const TableOrder& order, const PermutationPuzzle& puzzle) {
  const std::string which =
      order.value_map ? "own-" + HexOf(HashBytes(std::as_bytes(std::span(*order.value_map))))
                      : absl::StrCat(order.may_be_narrow ? "best-" : "wide-", order.bytes);
  return DatabaseStem(puzzle.moves->puzzle_name(), WithModel(puzzle).model->fingerprint, which) +
         ".pat";
}

absl::StatusOr<DistanceTable> PuzzleHeuristics::Build(TableOrder order,
                                                      const PermutationPuzzle& puzzle,
                                                      const BuildResources& allowed) {
  const std::string name = FileNameOf(order, puzzle);
  const Known& known = WithModel(puzzle);
  if (order.value_map) {
    const uint64_t patterns =
        SizeEstimator(*known.model, kWidestEstimate).PatternsOf(*order.value_map);
    order.bytes = std::max<uint64_t>(1 << 20, patterns / known.symmetries.size());
  }
  // For a user's abstraction, the size is quadrupled until the pattern database fits.
  for (; !order.value_map || order.bytes / 4 <= store_.DatabaseBudget(); order.bytes *= 4) {
    allowed.reporter->Progress("choosing " + name);
    for (const TablePlan& plan :
         ChoosePlans(*known.model, known.symmetries, order, allowed.deadline)) {
      TAQUIN_RETURN_IF_ERROR(allowed.deadline.Check());
      const uint64_t most = order.bytes - (plan.bits == 2 ? order.backing_bytes() : 0);
      const uint64_t memory = plan.bytes() + plan.bytes() / 16 + plan.scratch_bytes();
      TAQUIN_RETURN_IF_ERROR(store_.databases()->MakeRoom(memory, allowed.memory, name));
      if (const double seconds = SecondsToBuild(plan.entries(), plan.moves.size(), allowed.threads);
          seconds > 1) {
        allowed.reporter->Note(absl::StrCat("building ", name, " in about ",
                                            FormatDuration(seconds), ", with ", FormatBytes(memory),
                                            " of memory and ", FormatBytes(plan.bytes()),
                                            " of disk in ", store_.cache().folder().string()));
      }
      absl::StatusOr<DistanceTable> table = BuildDistanceTable(plan, name, most, allowed);
      if (!absl::IsOutOfRange(table.status())) return table;
    }
    TAQUIN_RETURN_IF_ERROR(allowed.deadline.Check());
    if (!order.value_map)
      return OverLimit("no table of ", puzzle.name(), " fits in ", FormatBytes(order.bytes));
  }
  return OverLimit(
      "the abstraction has too many patterns for ", FormatBytes(store_.DatabaseBudget()),
      " (see --memory), or is no product of two with up to ", FormatCount(kMostPartPatterns));
}

absl::StatusOr<PuzzleHeuristics::Tables> PuzzleHeuristics::TablesOf(const HeuristicChoice& choice,
                                                                    const PermutationPuzzle& puzzle,
                                                                    const BuildResources& allowed) {
  Tables tables;
  for (TableOrder order : OrdersOf(choice, puzzle)) {
    const std::shared_ptr<const PuzzleModel> model = WithModel(puzzle).model;
    do {
      const std::string name = FileNameOf(order, puzzle);
      const auto matches = [&](const DistanceTable& table) {
        return table.name == name && table.plan.moves == model->moves &&
               table.plan.goals == model->goals;
      };
      const auto table = store_.databases()->Get<DistanceTable>(
          name, matches, [&] { return Build(order, puzzle, allowed); }, allowed);
      TAQUIN_RETURN_IF_ERROR(At(choice.name(), table.status()));
      tables.push_back(*table);
      order = BackingOf(order);
    } while (tables.back()->plan.bits == 2);
  }
  return tables;
}

absl::StatusOr<Domain::SharedHeuristic> PuzzleHeuristics::Make(const HeuristicChoice& choice,
                                                               const PermutationPuzzle& puzzle,
                                                               const BuildResources& allowed) {
  if (choice.kind() == HeuristicChoice::Kind::kGap) return Gaps(puzzle);
  TAQUIN_ASSIGN_OR_RETURN(const Tables tables, TablesOf(choice, puzzle, allowed));
  const Known& known = KnownOf(puzzle);
  const auto model =
      tables.empty() ? std::make_shared<const PuzzleModel>(puzzle, false) : WithModel(puzzle).model;
  return std::make_shared<const PermutationPatterns>(model, known.symmetries, tables);
}

std::string PuzzleHeuristics::Describe(const DistanceTable& table,
                                       const PermutationPuzzle& puzzle) {
  const Known& known = WithModel(puzzle);
  const Lanes lanes(known.model->moves, known.model->goals,
                    Joined(table.plan.head, table.plan.tail));
  std::vector<int> colours(puzzle.moves->points(), -1);
  for (const uint8_t point : lanes.points)
    colours[known.model->OriginOf(point)] = lanes.codes[known.model->goals[0][point]];
  const size_t views =
      Reading({std::shared_ptr<void>(), &table}, *known.model, known.symmetries, UINT8_MAX)
          .views.size();
  const bool has_inverse = !known.model->inverses.empty() && !table.plan.is_whole;
  return absl::StrCat(table.Describe(), "\n    ", SpellAbstraction(*VocabularyOf(puzzle), colours),
                      "\n    ", Counted(views, "view"),
                      has_inverse ? ", of a position and of its inverse" : "", "\n");
}

Cost PuzzleHeuristics::CostOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle) {
  Cost cost;
  for (const TableOrder& order : OrdersOf(choice, puzzle)) {
    cost = cost + store_.CostOfDatabase(FileNameOf(order, puzzle), [&] {
      const Known& known = WithModel(puzzle);
      const uint64_t bytes = std::min(order.bytes, known.positions);
      return std::pair(
          PlanningSeconds(bytes, known.positions) +
              SecondsToBuild(3 * bytes, known.model->moves.size(), store_.resources().threads),
          bytes + MostScratchBytes(bytes));
    });
  }
  return cost;
}

DatabaseFormat PuzzleHeuristics::Format() {
  return {R"(\w*-[0-9a-f]{16}-(best|wide|own)-[0-9a-f]+\.pat)",
          [](uint64_t bytes, bool rebuild) {
            return rebuild ? 2 * bytes + MostScratchBytes(bytes) : bytes;
          },
          VerifyDatabase<DistanceTable, RebuildPuzzleDatabase>, DistanceTable::DescribeFile};
}

}  // namespace taquin
