#include "solver/permutation/guide_shelf.h"

#include <absl/strings/ascii.h>

#include "engine/permutation/patterns/builder.h"
#include "engine/permutation/patterns/size_estimator.h"
#include "formats/permutation/abstraction_reader.h"
#include "formats/text_input.h"

namespace taquin {
namespace {

using GuideKind = HeuristicChoice::Kind;

constexpr size_t kWidestEstimate = 40'000;

TableOrder BackingOf(const TableOrder& narrow) { return {narrow.backing_bytes()}; }

double SecondsToBuild(uint64_t entries, size_t moves, int threads) {
  return BuildCoreSeconds(entries, moves) / std::min(threads, AvailableThreads());
}

}  // namespace

GuideShelf::Known& GuideShelf::KnownOf(const PermutationPuzzle& puzzle) {
  std::string key = HexOf(puzzle.moves->fingerprint());
  for (const Position& goal : puzzle.goals) key.append(goal.begin(), goal.end());
  // A stream of positions may bring a new goal with each.
  constexpr size_t kMostKept = 32;
  if (known_.size() == kMostKept && !known_.contains(key)) known_.clear();
  return known_[key];
}

GuideShelf::Known& GuideShelf::WithModel(const PermutationPuzzle& puzzle) {
  Known& known = KnownOf(puzzle);
  if (known.model) return known;
  known.model = std::make_shared<PuzzleModel>(puzzle, true);
  known.symmetries = FindSymmetries(*known.model);
  known.positions =
      SizeEstimator(*known.model, kWidestEstimate).PatternsOf(IdentityOn(known.model->values));
  return known;
}

const absl::StatusOr<std::shared_ptr<const GapGuide>>& GuideShelf::Gaps(
    const PermutationPuzzle& puzzle) {
  auto& gaps = KnownOf(puzzle).gaps;
  return gaps ? *gaps : gaps.emplace(GapGuide::Make(puzzle));
}

uint64_t GuideShelf::PositionsOf(const PermutationPuzzle& puzzle) {
  return WithModel(puzzle).positions;
}

absl::StatusOr<HeuristicChoice> GuideShelf::Resolved(const HeuristicChoice& choice,
                                                     const PermutationPuzzle& puzzle) {
  if (choice.kind() == GuideKind::kGap) TAQUIN_RETURN_IF_ERROR(Gaps(puzzle).status());
  if (choice.kind() == GuideKind::kPatterns) TAQUIN_RETURN_IF_ERROR(choice.table_bytes().status());
  if (choice.is_auto() || choice.is_for_permutations() || !choice.partitions().empty())
    return choice;
  if (std::error_code ignored; choice.kind() != GuideKind::kPartitionFile ||
                               !std::filesystem::exists(choice.name(), ignored)) {
    return BadInput("--heuristic ", Quoted(choice.name()), " is not for ", puzzle.name(),
                    ", which takes auto, patterns=SIZE, gap or the file of an abstraction");
  }
  std::string& text = files_[{choice.name(), puzzle.moves->fingerprint()}];
  if (text.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(choice.name()));
    TAQUIN_ASSIGN_OR_RETURN(const PointColours tables,
                            ReadAbstractions(*file, choice.name(), *VocabularyOf(puzzle)));
    text = TextOfColours(tables);
  }
  return choice.With(text);
}

std::vector<TableOrder> GuideShelf::OrdersOf(const HeuristicChoice& choice,
                                             const PermutationPuzzle& puzzle) {
  std::vector<TableOrder> orders;
  if (const uint64_t bytes = choice.table_bytes().value_or(0); bytes > 0)
    orders.push_back({bytes, true});
  if (choice.kind() != GuideKind::kPartitionFile) return orders;
  for (std::vector<int>& colours : ColoursOfText(choice.partitions())) {
    colours.resize(puzzle.moves->points());
    orders.push_back({.value_map = AbstractionOfPoints(*WithModel(puzzle).model, colours)});
  }
  return orders;
}

std::string GuideShelf::FileNameOf(const TableOrder& order, const PermutationPuzzle& puzzle) {
  const std::string& name = puzzle.moves->puzzle_name();
  std::string stem = name.substr(0, std::min<size_t>(40, name.find_first_of(" .")));
  std::ranges::replace_if(stem, std::not_fn(absl::ascii_isalnum), '_');
  const std::string which =
      order.value_map ? "own-" + HexOf(HashBytes(std::as_bytes(std::span(*order.value_map))))
                      : absl::StrCat(order.may_be_narrow ? "best-" : "wide-", order.bytes);
  return absl::StrCat(stem, "-", HexOf(WithModel(puzzle).model->fingerprint), "-", which, ".pat");
}

absl::Status GuideShelf::MakeRoom(uint64_t bytes, const std::string& name) {
  if (bytes > store_.spare_bytes()) {
    for (auto& [key, known] : known_) known.guides.clear();
    std::erase_if(tables_, [&](const auto& entry) {
      if (entry.second.use_count() == 1) store_.ReplaceTableBytes(entry.second->bytes(), 0);
      return entry.second.use_count() == 1;
    });
  }
  if (bytes <= store_.spare_bytes()) return absl::OkStatus();
  return OverLimit(name, " needs ", FormatBytes(bytes), " of memory, and the budget leaves ",
                   FormatBytes(store_.spare_bytes()), " (see --memory)");
}

absl::StatusOr<DistanceTable> GuideShelf::Build(TableOrder order, const PermutationPuzzle& puzzle,
                                                const BuildResources& allowed) {
  const std::string name = FileNameOf(order, puzzle);
  const Known& known = WithModel(puzzle);
  if (order.value_map) {
    const uint64_t patterns =
        SizeEstimator(*known.model, kWidestEstimate).PatternsOf(*order.value_map);
    order.bytes = std::max<uint64_t>(1 << 20, patterns / known.symmetries.size());
  }
  // A user's table gets the least of some sizes that holds it.
  for (; !order.value_map || order.bytes / 4 <= store_.TableBudget(); order.bytes *= 4) {
    allowed.reporter->Progress("choosing " + name);
    for (const TablePlan& plan :
         ChoosePlans(*known.model, known.symmetries, order, allowed.deadline)) {
      TAQUIN_RETURN_IF_ERROR(allowed.deadline.Check());
      const uint64_t most = order.bytes - (plan.bits == 2 ? order.backing_bytes() : 0);
      const uint64_t memory = plan.bytes() + plan.bytes() / 16 + plan.scratch_bytes();
      TAQUIN_RETURN_IF_ERROR(MakeRoom(memory, name));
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
  return OverLimit("the abstraction has too many patterns for ", FormatBytes(store_.TableBudget()),
                   " (see --memory), or is no product of two with up to ",
                   FormatCount(kMostPartPatterns));
}

absl::Status GuideShelf::AddTable(const TableOrder& order, const PermutationPuzzle& puzzle,
                                  const Deadline& deadline, Tables& tables) {
  const std::string name = FileNameOf(order, puzzle);
  if (!tables_.contains(name)) {
    std::error_code missing;
    if (const uint64_t bytes = std::filesystem::file_size(store_.cache().PathOf(name), missing);
        !missing)
      TAQUIN_RETURN_IF_ERROR(MakeRoom(bytes, name));
    const BuildResources allowed = store_.Allowing(store_.TableBudget(), deadline);
    const auto matches = [&](const DistanceTable& table) {
      return table.name == name && table.plan.moves == WithModel(puzzle).model->moves &&
             table.plan.goals == WithModel(puzzle).model->goals;
    };
    TAQUIN_ASSIGN_OR_RETURN(
        DistanceTable table,
        store_.cache().LoadOrBuild<DistanceTable>(
            name, matches, [&] { return Build(order, puzzle, allowed); }, allowed));
    store_.ReplaceTableBytes(0, table.bytes());
    strengths_[name] = {table.outcome.mean, table.plan.is_whole};
    tables_[name] = std::make_shared<DistanceTable>(std::move(table));
  }
  tables.push_back(tables_[name]);
  return tables.back()->plan.bits == 2 ? AddTable(BackingOf(order), puzzle, deadline, tables)
                                       : absl::OkStatus();
}

absl::StatusOr<GuideShelf::Tables> GuideShelf::TablesOf(const HeuristicChoice& choice,
                                                        const PermutationPuzzle& puzzle,
                                                        const Deadline& deadline) {
  Tables tables;
  const Stopwatch clock;
  for (const TableOrder& order : OrdersOf(choice, puzzle)) {
    const absl::Status status = AddTable(order, puzzle, deadline, tables);
    failures_.Note(FileNameOf(order, puzzle), status, clock.seconds());
    TAQUIN_RETURN_IF_ERROR(At(choice.name(), status));
  }
  return tables;
}

absl::StatusOr<std::shared_ptr<const PuzzleGuide>> GuideShelf::Get(const HeuristicChoice& choice,
                                                                   const PermutationPuzzle& puzzle,
                                                                   const Machine* machine,
                                                                   const Deadline& deadline) {
  if (choice.kind() == GuideKind::kGap) return Gaps(puzzle);
  const std::pair key = {choice, machine != nullptr ? machine->serial() : 0};
  if (const auto& guides = KnownOf(puzzle).guides; guides.contains(key)) return guides.at(key);
  TAQUIN_ASSIGN_OR_RETURN(const Tables tables, TablesOf(choice, puzzle, deadline));
  Known& known = KnownOf(puzzle);
  const auto model =
      tables.empty() ? std::make_shared<const PuzzleModel>(puzzle, false) : known.model;
  return known.guides[key] =
             std::make_shared<PatternGuide>(model, known.symmetries, tables, machine);
}

std::string GuideShelf::Picture(const std::shared_ptr<const DistanceTable>& table,
                                const PermutationPuzzle& puzzle) {
  const Known& known = WithModel(puzzle);
  const Lanes lanes(known.model->moves, known.model->goals,
                    Joined(table->plan.head, table->plan.tail));
  std::vector<int> colours(puzzle.moves->points(), -1);
  for (const uint8_t point : lanes.points)
    colours[known.model->OriginOf(point)] = lanes.codes[known.model->goals[0][point]];
  const size_t views = Reading(table, *known.model, known.symmetries, UINT8_MAX).views.size();
  const bool has_inverse = !known.model->inverses.empty() && !table->plan.is_whole;
  return absl::StrCat("    ", SpellAbstraction(*VocabularyOf(puzzle), colours), "\n    ",
                      Counted(views, "view"),
                      has_inverse ? ", of a position and of its inverse" : "", "\n");
}

bool GuideShelf::Has(const HeuristicChoice& choice, const PermutationPuzzle& puzzle) {
  return CostOf(choice, puzzle).seconds == 0;
}

Cost GuideShelf::CostOf(const HeuristicChoice& choice, const PermutationPuzzle& puzzle) {
  Cost cost;
  std::vector<TableOrder> orders = OrdersOf(choice, puzzle);
  for (size_t index = 0; index < orders.size(); ++index) {
    const TableOrder order = orders[index];
    const std::string name = FileNameOf(order, puzzle);
    if (const auto held = tables_.find(name); held != tables_.end()) {
      if (held->second->plan.bits == 2) orders.push_back(BackingOf(order));
      continue;
    }
    std::error_code missing;
    uint64_t bytes = std::filesystem::file_size(store_.cache().PathOf(name), missing);
    double building = 0;
    if (missing) {
      const Known& known = WithModel(puzzle);
      bytes = std::min(order.bytes, known.positions);
      building = PlanningSeconds(bytes, known.positions) +
                 SecondsToBuild(3 * bytes, known.model->moves.size(), store_.resources().threads);
    }
    const double loading = 1e-4 + static_cast<double>(bytes) / kLoadBytesPerSecond;
    const bool fits = bytes + (missing ? MostScratchBytes(bytes) : 0) <= store_.TableBudget();
    cost = cost + failures_.Corrected(name, {building + loading, building, fits});
  }
  return cost;
}

std::optional<GuideShelf::Strength> GuideShelf::StrengthOf(const HeuristicChoice& choice,
                                                           const PermutationPuzzle& puzzle) {
  if (choice.kind() == GuideKind::kGap) return Strength{Gaps(puzzle).value()->mean, false};
  const std::vector<TableOrder> orders = OrdersOf(choice, puzzle);
  if (orders.empty()) return Strength{0, false};
  const auto known = strengths_.find(FileNameOf(orders[0], puzzle));
  return known != strengths_.end() ? std::optional(known->second) : std::nullopt;
}

}  // namespace taquin
