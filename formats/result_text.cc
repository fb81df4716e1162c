#include "formats/result_text.h"

#include <absl/strings/str_format.h>

namespace taquin {
namespace {

void AddSettings(const RunRecord& record, std::string& text) {
  text += kAlgorithmNames[record.algorithm];
  if (record.weight != 1) absl::StrAppend(&text, ", weight ", record.weight);
  if (record.width > 0) absl::StrAppend(&text, ", width ", record.width);
  if (!record.heuristic.empty()) text.append(", ").append(record.heuristic);
  if (record.fsm == kAncestors) text += ", ancestor set";
  if (!record.fsm.empty() && record.fsm != kAncestors)
    text.append(", fsm ").append(record.fsm).append(record.proven ? "" : " (unproven)");
  if (record.direction == Direction::kBackward) text += ", backward";
  if (!record.result.kernel.empty())
    text.append(", ").append(record.result.kernel).append(" kernel");
  if (record.result.threads > 1) absl::StrAppend(&text, ", ", record.result.threads, " threads");
}

const char* Caveat(const RunRecord& record) {
  return record.proven || record.algorithm == Algorithm::kDfs ? ""
                                                              : " (a shorter solution may be lost)";
}

std::string Quality(const RunRecord& record) {
  if (record.SeeksOptimum()) return "";
  if (record.MeetsBound()) return record.HasShortestSolution() ? " (optimal)" : "";
  if (!UsesHeuristic(record.algorithm)) return " (not optimal)";
  return absl::StrCat(
      record.instance.moves().has_costs() ? " (the cheapest costs" : " (the shortest has",
      " at least ", record.result.lower_bound, ")");
}

void AddSolutions(const RunRecord& record, Notation notation, std::string& text) {
  const SearchResult& result = record.result;
  absl::StrAppend(&text, Counted(result.moves.size(), "move"),
                  CostText(record.instance, result.moves), Quality(record), Caveat(record),
                  result.moves.empty() ? "" : ": ",
                  record.instance.SpellMoves(result.moves, notation));
  if (result.solution_count)
    absl::StrAppend(&text, "\n  shortest solutions: ", FormatCount(*result.solution_count));
  for (const Path& moves : result.solutions)
    absl::StrAppend(&text, "\n    ", record.instance.SpellMoves(moves, notation));
}

std::string LimitText(const RunRecord& record, Notation notation) {
  const SearchResult& result = record.result;
  const bool is_a_cost = record.instance.moves().has_costs() && !record.IgnoresCosts();
  std::string text = absl::StrCat(
      "stopped (", kLimitNames[result.limit], "): ", is_a_cost ? "costs" : "needs", " at least ",
      is_a_cost ? absl::StrCat(result.lower_bound) : Counted(result.lower_bound, "move"),
      Caveat(record));
  if (result.best_known) {
    absl::StrAppend(&text, "\n  the best known has ", result.best_known->size(),
                    CostText(record.instance, *result.best_known), ": ",
                    record.instance.SpellMoves(*result.best_known, notation));
  }
  return text;
}

}  // namespace

std::string CostText(const Instance& instance, const Path& path) {
  const MoveSpace& moves = instance.moves();
  return moves.has_costs() ? absl::StrCat(", cost ", moves.CostOf(path)) : "";
}

std::string BoardHeading(const Instance& instance) {
  return absl::StrCat("board ", instance.id, ": ", instance.StartText(), ", goal ",
                      instance.GoalText(), "\n");
}

std::string UnsolvableText(const Instance& instance) {
  const std::vector<std::string> others = instance.position->SolvableGoals(instance);
  if (const std::string reason = instance.position->WhyUnsolvable(); !reason.empty())
    return "unsolvable: " + reason;
  return others.empty()
             ? "unsolvable"
             : "unsolvable for this goal; solvable with --goal " + absl::StrJoin(others, " or ");
}

std::string ResultText(const RunRecord& record, Notation notation, bool show_steps) {
  const SearchResult& result = record.result;
  if (result.status == SearchStatus::kUnsolvable)
    return absl::StrCat("  ", UnsolvableText(record.instance), "\n");
  const bool solved = result.status == SearchStatus::kSolved;
  std::string text = "  ";
  text.reserve(256);  // Enough for most results, which avoids reallocation.
  if (solved) AddSolutions(record, notation, text);
  if (!solved) text += LimitText(record, notation);
  absl::StrAppend(&text, "\n  ", FormatCount(result.nodes.generated), " generated, ",
                  FormatCount(result.nodes.expanded), " expanded, ", FormatDuration(result.seconds),
                  ", ", FormatBytes(result.peak_bytes), " (");
  AddSettings(record, text);
  text += ")\n";
  if (solved && show_steps)
    text += record.instance.position->DrawSteps(record.instance, result.moves);
  return text;
}

std::string CourseLine(const RunRecord& record) {
  constexpr std::array kNames = {"IDA*",
                                 "ID-DFS",
                                 "BFS",
                                 "BiBFS",
                                 "A*",
                                 "DFS (not optimal)",
                                 "Greedy (not optimal)",
                                 "Beam (not optimal)",
                                 "Anytime (not optimal)"};
  const Instance& instance = record.instance;
  const SearchResult& result = record.result;
  std::string outcome = "no solution determined";
  if (result.status != SearchStatus::kUnsolvable) {
    outcome =
        absl::StrCat(kNames[static_cast<size_t>(record.algorithm)],
                     record.weight != 1 || (IsOptimal(record.algorithm) && record.IgnoresCosts())
                         ? " (not optimal)"
                         : "",
                     " - ",
                     result.status == SearchStatus::kSolved
                         ? absl::StrCat(result.moves.size(), " moves")
                         : absl::StrCat("stopped (", kLimitNames[result.limit], ")"));
  }
  return absl::StrFormat("Line %d: %s, %s in %.9f seconds\n", instance.ordinal - 1,
                         instance.compact.empty() ? instance.StartText() : instance.compact,
                         outcome, result.seconds);
}

}  // namespace taquin
