#include "engine/io/result_writer.h"

#include <nlohmann/json.hpp>

#include "engine/io/table.h"
#include "engine/puzzle/goal.h"

namespace taquin {
namespace {

using Json = nlohmann::ordered_json;

Json CountsJson(const NodeCounts& nodes) {
  return {{"expanded", nodes.expanded}, {"generated", nodes.generated}};
}

Json TextOrNull(const std::string& text) { return text.empty() ? Json() : Json(text); }

// Every record has every key, so that the same keys make the columns of the CSV.
Json RecordJson(const RunRecord& record) {
  const SearchResult& result = record.result;
  const Instance& instance = record.instance;
  const bool solved = result.status == SearchStatus::kSolved;
  const bool stopped = result.status == SearchStatus::kLimit;
  const bool valid = instance.error.ok();
  return {{"id", instance.id},
          {"status", kStatusNames[result.status]},
          {"length", solved ? Json(result.moves.size()) : Json()},
          {"moves", solved ? Json(ToString(result.moves)) : Json()},
          {"solution_count", result.solution_count ? Json(*result.solution_count) : Json()},
          {"expanded", result.nodes.expanded},
          {"generated", result.nodes.generated},
          {"completed", CountsJson(result.completed)},
          {"iterations", result.iterations.size()},
          {"seconds", result.seconds},
          {"peak_bytes", result.peak_bytes},
          {"limit", stopped ? Json(kLimitNames[result.limit]) : Json()},
          {"lower_bound", stopped ? Json(result.lower_bound) : Json()},
          {"error", TextOrNull(std::string(At(instance.place, instance.error).message()))},
          {"size", valid ? Json(ToString(instance.puzzle.start.size)) : Json()},
          {"board", valid ? Json(ToString(instance.puzzle.start)) : Json()},
          {"goal", valid ? Json(DescribeGoal(instance.puzzle.goal)) : Json()},
          {"algorithm", kAlgorithmNames[record.algorithm]},
          {"heuristic", TextOrNull(record.heuristic)},
          {"fsm", TextOrNull(record.fsm)},
          {"proven", record.proven},
          {"kernel", TextOrNull(result.kernel)},
          {"threads", result.threads}};
}

std::string JsonLine(const RunRecord& record) {
  Json object = RecordJson(record);
  for (const Path& moves : record.result.solutions) object["solutions"].push_back(ToString(moves));
  Json& bounds = object["bounds"] = Json::array();
  for (const auto& [bound, nodes] : record.result.iterations) {
    bounds.push_back(
        {{"bound", bound}, {"expanded", nodes.expanded}, {"generated", nodes.generated}});
  }
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Cell ToCell(const Json& value) {
  if (value.is_null()) return {};
  if (value.is_number_float()) return value.get<double>();
  if (value.is_number()) return value.get<uint64_t>();
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string CsvLines(const RunRecord& record, bool with_header) {
  std::vector<Cell> keys;
  std::vector<Cell> cells;
  const Json object = RecordJson(record);
  for (const auto& [key, value] : object.items()) {
    if (!value.is_object()) {
      keys.emplace_back(key);
      cells.push_back(ToCell(value));
      continue;
    }
    for (const auto& [inner_key, inner] : value.items()) {
      keys.emplace_back(absl::StrCat(key, "_", inner_key));
      cells.push_back(ToCell(inner));
    }
  }
  return (with_header ? CsvLine(keys) : "") + CsvLine(cells);
}

std::string SettingsText(const RunRecord& record) {
  std::string text = kAlgorithmNames[record.algorithm];
  if (!record.heuristic.empty()) absl::StrAppend(&text, ", ", record.heuristic);
  if (!record.fsm.empty())
    absl::StrAppend(&text, ", fsm ", record.fsm, record.proven ? "" : " (unproven)");
  if (!record.result.kernel.empty()) absl::StrAppend(&text, ", ", record.result.kernel, " kernel");
  if (record.result.threads > 1) absl::StrAppend(&text, ", ", record.result.threads, " threads");
  return text;
}

std::string TextLines(const RunRecord& record) {
  const SearchResult& result = record.result;
  const Puzzle& puzzle = record.instance.puzzle;
  if (result.status == SearchStatus::kInvalid) return "";  // Its message goes to standard error.
  std::string text = absl::StrCat("board ", record.instance.id, ": ", ToString(puzzle.start),
                                  ", goal ", DescribeGoal(puzzle.goal), "\n  ");
  if (result.status == SearchStatus::kUnsolvable) return text + "unsolvable\n";
  if (result.status == SearchStatus::kSolved) {
    absl::StrAppend(&text, result.moves.size(), result.moves.size() == 1 ? " move" : " moves",
                    result.moves.empty() ? "" : ": ", ToString(result.moves));
    if (result.solution_count)
      absl::StrAppend(&text, "\n  shortest solutions: ", FormatCount(*result.solution_count));
    for (const Path& moves : result.solutions) absl::StrAppend(&text, "\n    ", ToString(moves));
  } else {
    absl::StrAppend(&text, "stopped (", kLimitNames[result.limit], "): needs at least ",
                    result.lower_bound, " moves");
  }
  return absl::StrCat(text, "\n  ", FormatCount(result.nodes.generated), " generated, ",
                      FormatCount(result.nodes.expanded), " expanded, ",
                      FormatDuration(result.seconds), ", ", FormatBytes(result.peak_bytes), " (",
                      SettingsText(record), ")\n");
}

}  // namespace

void ResultWriter::Write(const RunRecord& record) {
  if (format_ == ResultFormat::kJson) out_ << JsonLine(record);
  if (format_ == ResultFormat::kCsv) out_ << CsvLines(record, first_);
  if (format_ == ResultFormat::kText) out_ << TextLines(record);
  first_ = false;
  out_.flush();
}

}  // namespace taquin
