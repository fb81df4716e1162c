#include "solver/rules/rule_shelf.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>

#include "engine/base/units.h"
#include "engine/rules/patterns/choose.h"
#include "formats/rules/rule_text.h"
#include "formats/text_input.h"

namespace taquin {
namespace {

// Of a build, for each byte of its table: the patterns in a hash table, and the last table's.
constexpr uint64_t kBuildBytesPerByte = 45;

double SecondsToChoose(uint64_t bytes) {
  constexpr double kTrialSecondsPerByte = 1e-5;
  constexpr double kSecondsPerByte = 3e-7;
  return kTrialSecondsPerByte * std::min(static_cast<double>(bytes), 30'000.0) +
         kSecondsPerByte * static_cast<double>(bytes);
}

uint64_t BytesOf(const RuleGuide& guide) {
  uint64_t bytes = 0;
  for (const RuleGuide::View& view : guide.views())
    bytes += view.table->bytes() + view.chunks.size() * sizeof(view.chunks[0]);
  return bytes;
}

absl::StatusOr<CostTable> TableOf(const std::string& name, const RuleDefinition& definition,
                                  const RuleAbstraction& abstraction,
                                  const BuildResources& resources) {
  absl::StatusOr<PatternCosts> costs =
      FindPatternCosts(definition, abstraction, UINT32_MAX, resources);
  if (absl::IsOutOfRange(costs.status())) return OverLimit(costs.status().message());
  TAQUIN_RETURN_IF_ERROR(costs.status());
  return CostTable(name, definition, abstraction, *std::move(costs));
}

}  // namespace

absl::StatusOr<CostTable> BuildAgain(const CostTable& table, const BuildResources& resources) {
  return TableOf(table.name(), table.definition(), table.abstraction(), resources);
}

absl::StatusOr<HeuristicChoice> RuleShelf::Resolved(const HeuristicChoice& choice,
                                                    const RulePuzzle& puzzle) {
  const bool is_chosen = choice.kind() == HeuristicChoice::Kind::kPatterns;
  if (is_chosen) TAQUIN_RETURN_IF_ERROR(choice.table_bytes().status());
  if (is_chosen || choice.is_auto() || !choice.partitions().empty()) return choice;
  if (std::error_code ignored; choice.kind() != HeuristicChoice::Kind::kPartitionFile ||
                               !std::filesystem::exists(choice.name(), ignored)) {
    return BadInput("--heuristic ", Quoted(choice.name()), " is not for ", puzzle.puzzle_name(),
                    ", which takes auto, patterns=SIZE or the file of an abstraction");
  }
  std::string& text = files_[{choice.name(), puzzle.fingerprint()}];
  if (text.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(choice.name()));
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<RuleAbstraction> tables,
                            ReadRuleAbstractions(*file, choice.name(), puzzle.definition()));
    for (const RuleAbstraction& table : tables) absl::StrAppend(&text, table.Encode(), "\n");
  }
  return choice.With(text);
}

std::vector<RuleShelf::Order> RuleShelf::OrdersOf(const HeuristicChoice& choice,
                                                  const RulePuzzle& puzzle) {
  const auto name = [&](const std::string& which) {
    const std::string& whole = puzzle.puzzle_name();
    std::string stem = whole.substr(0, std::min<size_t>(40, whole.find_first_of(" .")));
    std::ranges::replace_if(stem, std::not_fn(absl::ascii_isalnum), '_');
    return absl::StrCat(stem, "-", HexOf(puzzle.contents()), "-", which, ".rpt");
  };
  std::vector<Order> orders;
  if (const uint64_t bytes = choice.table_bytes().value_or(0); bytes > 0)
    orders.push_back({name(absl::StrCat("best-", bytes)), bytes});
  for (const absl::string_view text :
       absl::StrSplit(choice.partitions(), '\n', absl::SkipEmpty())) {
    const std::string line(text);
    if (auto abstraction = RuleAbstraction::Decode(line, puzzle.definition()))
      orders.push_back({name("own-" + HexOf(HashOfText(line))), 0, std::move(abstraction)});
  }
  return orders;
}

void RuleShelf::MakeRoom(uint64_t bytes) {
  // A stream of positions may bring a new goal with each.
  constexpr size_t kMostKept = 64;
  if (bytes <= store_.spare_bytes() && guides_.size() < kMostKept) return;
  std::erase_if(guides_, [&](const auto& entry) {
    if (entry.second.use_count() == 1) store_.ReplaceTableBytes(BytesOf(*entry.second), 0);
    return entry.second.use_count() == 1;
  });
}

absl::StatusOr<CostTable> RuleShelf::Build(const Order& order, const RulePuzzle& puzzle,
                                           const Deadline& deadline) {
  MakeRoom(order.abstraction ? UINT64_MAX : kBuildBytesPerByte * order.bytes);
  const BuildResources allowed = store_.Allowing(store_.spare_bytes(), deadline);
  allowed.reporter->Progress("building " + order.name);
  if (order.abstraction)
    return TableOf(order.name, puzzle.definition(), *order.abstraction, allowed);
  // A size may be far above what a small puzzle can fill, so it alone is no reason to refuse.
  if (constexpr uint32_t kSmallPuzzle = 1 << 21; order.bytes > allowed.memory) {
    const RuleDefinition& definition = puzzle.definition();
    const absl::Status whole =
        FindPatternCosts(definition, RuleAbstraction::Whole(definition).Normal(definition),
                         kSmallPuzzle, allowed)
            .status();
    if (absl::IsOutOfRange(whole))
      return OverLimit("the budget of ", FormatBytes(allowed.memory),
                       " can build a table of about ",
                       FormatBytes(allowed.memory / kBuildBytesPerByte), " (see --memory)");
    TAQUIN_RETURN_IF_ERROR(whole);
  } else if (const uint64_t bytes = std::min(order.bytes, allowed.memory / kBuildBytesPerByte);
             SecondsToChoose(bytes) > 2) {
    allowed.reporter->Note(absl::StrCat("building ", order.name, " in up to about ",
                                        FormatDuration(SecondsToChoose(bytes)), ", with up to ",
                                        FormatBytes(kBuildBytesPerByte * bytes), " of memory"));
  }
  TAQUIN_ASSIGN_OR_RETURN(
      ChosenAbstraction chosen,
      ChooseAbstraction(puzzle.definition(), CostTable::PatternsWithin(order.bytes), allowed));
  return CostTable(order.name, puzzle.definition(), std::move(chosen.abstraction),
                   std::move(chosen.costs));
}

absl::StatusOr<CostTable> RuleShelf::LoadOrBuild(const Order& order, const RulePuzzle& puzzle,
                                                 const Deadline& deadline) {
  std::error_code missing;
  if (const uint64_t bytes = std::filesystem::file_size(store_.cache().PathOf(order.name), missing);
      !missing) {
    MakeRoom(bytes);
    if (bytes > store_.spare_bytes()) {
      return OverLimit(order.name, " needs ", FormatBytes(bytes),
                       " of memory, and the budget leaves ", FormatBytes(store_.spare_bytes()),
                       " (see --memory)");
    }
  }
  return store_.cache().LoadOrBuild<CostTable>(
      order.name,
      [&](const CostTable& table) {
        return table.name() == order.name &&
               HashOfText(table.definition().Encode()) == puzzle.contents();
      },
      [&] { return Build(order, puzzle, deadline); },
      store_.Allowing(store_.spare_bytes(), deadline));
}

absl::StatusOr<std::shared_ptr<const RuleGuide>> RuleShelf::Get(const HeuristicChoice& choice,
                                                                const RulePuzzle& puzzle,
                                                                const Deadline& deadline) {
  if (auto held = Find(choice, puzzle)) return held;
  MakeRoom(0);
  RuleGuide::Tables tables;
  uint64_t bytes = 0;  // The budget counts each table while the next is built.
  absl::Status status;
  for (const Order& order : OrdersOf(choice, puzzle)) {
    const Stopwatch clock;
    absl::StatusOr<CostTable> table = LoadOrBuild(order, puzzle, deadline);
    failures_.Note(order.name, status = table.status(), clock.seconds());
    if (!status.ok()) break;
    store_.ReplaceTableBytes(0, table->bytes());
    bytes += table->bytes();
    tables.push_back(std::make_shared<CostTable>(*std::move(table)));
  }
  store_.ReplaceTableBytes(bytes, 0);
  TAQUIN_RETURN_IF_ERROR(At(choice.name(), status));
  const auto guide = std::make_shared<RuleGuide>(puzzle, tables);
  store_.ReplaceTableBytes(0, BytesOf(*guide));
  return guides_[{puzzle.contents(), choice}] = guide;
}

std::shared_ptr<const RuleGuide> RuleShelf::Find(const HeuristicChoice& choice,
                                                 const RulePuzzle& puzzle) const {
  const auto held = guides_.find({puzzle.contents(), choice});
  return held != guides_.end() ? held->second : nullptr;
}

Cost RuleShelf::CostOf(const HeuristicChoice& choice, const RulePuzzle& puzzle) const {
  Cost cost;
  if (Find(choice, puzzle) != nullptr) return cost;
  for (const Order& order : OrdersOf(choice, puzzle)) {
    std::error_code missing;
    const uint64_t bytes = std::filesystem::file_size(store_.cache().PathOf(order.name), missing);
    const double building = missing ? SecondsToChoose(order.bytes) : 0;
    const double loading = 1e-3 + (missing ? 0 : static_cast<double>(bytes) / kLoadBytesPerSecond);
    const bool fits = (missing ? kBuildBytesPerByte * order.bytes : bytes) <= store_.TableBudget();
    cost = cost + failures_.Corrected(order.name, {building + loading, building, fits});
  }
  return cost;
}

}  // namespace taquin
