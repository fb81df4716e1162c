#include "fsmgen/machine_summary.h"

namespace taquin {

namespace {

std::string RuleText(const Machine& machine) {
  return kRuleNames[machine.info().spec.rule] +
         (machine.puzzle().has_commuting_rule() ? "+commuting" : "");
}

// Only sliding tiles have a choice of move order; other puzzles' moves are stored in their order.
std::string OrderText(const Machine& machine) {
  return machine.space().on_board() ? ToString(machine.info().spec.order) : "";
}

}  // namespace

std::string DescribeMachine(const Machine& machine) {
  const auto& [spec, states, proven] = machine.info();
  const std::string order = OrderText(machine);
  return absl::StrCat(machine.PuzzleName(), ", depth ", spec.depth, ", ", RuleText(machine),
                      order.empty() ? "" : " ", order, proven ? "" : " (unproven)", ", ",
                      FormatCount(machine.words().size()), " words, ", FormatCount(states),
                      " automaton states, ", FormatCount(machine.rows()), " minimal states");
}

std::vector<Column> MachineColumns() {
  return {{"size", "size"},
          {"depth", "depth"},
          {"rule", "rule"},
          {"order", "order"},
          {"safety", "safety"},
          {"words", "words", Style::kCount},
          {"states", "automaton states", Style::kCount},
          {"minimal_states", "minimal states", Style::kCount},
          {"bytes", "table", Style::kBytes},
          {"branching", "branching", Style::kRatio},
          {"branching_25", "branching_25", Style::kRatio},
          {"odd_ratio", "odd", Style::kRatio},
          {"even_ratio", "even", Style::kRatio},
          {"max_states", "budget", Style::kCount},
          {"longest_path", "paths end at"},
          {"measured_at", "measured at depth"}};
}

std::vector<Cell> MachineRow(const Machine& machine, Size size, const Branching& branching) {
  const auto& [spec, states, proven] = machine.info();
  const auto ratio = [&](double value) { return branching.HasRatios() ? Cell(value) : Cell(); };
  return {machine.space().on_board() ? ToString(size) : machine.PuzzleName(),
          static_cast<uint64_t>(spec.depth),
          RuleText(machine),
          NameCell(OrderText(machine), false),
          proven ? "proven" : "unproven",
          machine.words().size(),
          states,
          uint64_t{machine.rows()},
          machine.table().size_bytes(),
          ratio(branching.limit),
          branching.paths.size() >= 25 || branching.longest_path ? ratio(branching.at_25) : Cell(),
          ratio(branching.odd_ratio),
          ratio(branching.even_ratio),
          spec.max_states > 0 ? Cell(spec.max_states) : Cell(),
          branching.longest_path ? Cell(static_cast<uint64_t>(*branching.longest_path)) : Cell(),
          branching.measured_at ? Cell(static_cast<uint64_t>(*branching.measured_at)) : Cell()};
}

Table KeysAndValues(const Table& table) {
  Table turned = {{{"key", "key"}, {"value", "value"}}, {}};
  for (size_t index = 0; index < table.columns.size(); ++index) {
    const Column& column = table.columns[index];
    std::string value = DisplayText(table.rows[0][index], column.style);
    if (column.key == "states") value += " in the automaton";  // The key alone does not tell.
    turned.rows.push_back({column.key, value});
  }
  return turned;
}

}  // namespace taquin
