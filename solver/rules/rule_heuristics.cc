#include "solver/rules/rule_heuristics.h"

#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "engine/rules/patterns/choose.h"

namespace taquin {
namespace {

// Building a pattern database takes about 45 times its final size, for hash tables of patterns.
constexpr uint64_t kBuildBytesPerByte = 45;

double SecondsToChoose(uint64_t bytes) {
  constexpr double kTrialSecondsPerByte = 1e-5;
  constexpr double kSecondsPerByte = 3e-7;
  return kTrialSecondsPerByte * std::min(static_cast<double>(bytes), 30'000.0) +
         kSecondsPerByte * static_cast<double>(bytes);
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

absl::StatusOr<CostTable> RebuildRuleDatabase(const CostTable& table,
                                              const BuildResources& resources) {
  return TableOf(table.FileName(), table.definition(), table.abstraction(), resources);
}

// One database of a heuristic.
struct Order {
  std::string name;
  uint64_t bytes = 0;                                         // if the abstraction is to be chosen
  std::optional<RuleAbstraction> abstraction = std::nullopt;  // or else the user's
};

std::vector<Order> OrdersOf(const HeuristicChoice& choice, const RulePuzzle& puzzle) {
  const auto name = [&](const std::string& which) {
    return DatabaseStem(puzzle.puzzle_name(), puzzle.contents(), which) + ".rpt";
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

absl::StatusOr<CostTable> Build(const Order& order, const RulePuzzle& puzzle,
                                DatabaseCache& databases, BuildResources allowed) {
  databases.EvictDownTo(
      order.abstraction ? 0 : Remaining(allowed.memory, kBuildBytesPerByte * order.bytes));
  allowed.memory = Remaining(allowed.memory, databases.bytes());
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

}  // namespace

absl::StatusOr<Domain::SharedHeuristic> MakeRuleHeuristic(const HeuristicChoice& choice,
                                                          const RulePuzzle& puzzle,
                                                          DatabaseCache& databases,
                                                          const BuildResources& allowed) {
  RuleHeuristic::Tables tables;
  for (const Order& order : OrdersOf(choice, puzzle)) {
    const auto matches = [&](const CostTable& table) {
      return table.FileName() == order.name &&
             HashOfText(table.definition().Encode()) == puzzle.contents();
    };
    const auto table = databases.Get<CostTable>(
        order.name, matches, [&] { return Build(order, puzzle, databases, allowed); }, allowed);
    TAQUIN_RETURN_IF_ERROR(At(choice.name(), table.status()));
    tables.push_back(*table);
  }
  return std::make_shared<const RuleHeuristic>(puzzle, tables);
}

Cost CostOfRuleHeuristic(const HeuristicChoice& choice, const RulePuzzle& puzzle,
                         const Store& store) {
  Cost cost;
  for (const Order& order : OrdersOf(choice, puzzle)) {
    cost = cost + store.CostOfDatabase(order.name, [&] {
      return std::pair(SecondsToChoose(order.bytes), kBuildBytesPerByte * order.bytes);
    });
  }
  return cost;
}

DatabaseFormat RuleDatabaseFormat() {
  return {R"(\w*-[0-9a-f]{16}-(best|own)-[0-9a-f]+\.rpt)",
          [](uint64_t bytes, bool /*rebuild*/) { return bytes; },
          VerifyDatabase<CostTable, RebuildRuleDatabase>, CostTable::DescribeFile};
}

}  // namespace taquin
