#include "formats/result_writer.h"

#include "formats/result_fields.h"
#include "formats/result_text.h"
#include "formats/table.h"

namespace taquin {
namespace {

// Every record of a puzzle has every key, so that the same keys make the columns of the CSV. Fields
// are written straight into the line: building a JSON tree took longer than solving an 8-puzzle.
void AddFields(const RunRecord& record, Notation notation, auto& line) {
  const SearchResult& result = record.result;
  const Instance& instance = record.instance;
  const bool solved = result.status == SearchStatus::kSolved;
  const bool stopped = result.status == SearchStatus::kLimit;
  const bool valid = instance.error.ok();
  const std::optional<Path>& known = result.best_known;
  const auto add_if = [&](bool has, const char* key, const auto& value) {
    has ? line.Add(key, value()) : line.AddNull(key);
  };
  line.Add("id", instance.id);
  line.Add("status", kStatusNames[result.status]);
  add_if(solved, "length", [&] { return result.moves.size(); });
  add_if(solved, "moves", [&] { return instance.SpellMoves(result.moves, notation); });
  add_if(result.solution_count.has_value(), "solution_count",
         [&] { return result.solution_count.value_or(0); });
  line.Add("expanded", result.nodes.expanded);
  line.Add("generated", result.nodes.generated);
  line.Add("completed", result.completed);
  line.Add("iterations", result.iterations.size());
  line.Add("seconds", result.seconds);
  line.Add("peak_bytes", result.peak_bytes);
  add_if(stopped, "limit", [&] { return kLimitNames[result.limit]; });
  add_if(stopped || (solved && UsesHeuristic(record.algorithm) && !record.SeeksOptimum()),
         "lower_bound", [&] { return result.lower_bound; });
  add_if(!valid, "error",
         [&] { return std::string(At(instance.place, instance.error).message()); });
  add_if(valid, "size", [&] { return instance.SizeText(); });
  add_if(valid, "board", [&] { return instance.StartText(); });
  add_if(valid, "goal", [&] { return instance.GoalText(); });
  line.Add("algorithm", kAlgorithmNames[record.algorithm]);
  line.Add("optimal", record.HasShortestSolution());
  add_if(!record.heuristic.empty(), "heuristic", [&] {
    return Name{record.heuristic, record.heuristic_is_file};
  });
  add_if(!record.fsm.empty(), "fsm", [&] { return Name{record.fsm, record.fsm_is_file}; });
  line.Add("proven", record.proven);
  add_if(!result.kernel.empty(), "kernel", [&] { return Name{result.kernel}; });
  line.Add("threads", result.threads);
  line.Add("direction", kDirectionNames[record.direction]);
  add_if(TakesWeight(record.algorithm), "weight", [&] { return record.weight; });
  add_if(record.width > 0, "width", [&] { return record.width; });
  add_if(known.has_value(), "upper_bound",
         [&] { return instance.moves().CostOf(known.value_or(Path())); });
  add_if(known.has_value(), "best_moves",
         [&] { return instance.SpellMoves(known.value_or(Path()), notation); });
  if (instance.position->reports_cost()) add_if(solved, "cost", [&] { return record.cost(); });
}

void AddJsonLine(const RunRecord& record, Notation notation, std::string& text) {
  JsonFields line(text);
  AddFields(record, notation, line);
  if (record.result.status == SearchStatus::kUnsolvable)
    line.Add("solvable_goals", record.instance.position->SolvableGoals(record.instance));
  if (const std::string reason = record.instance.position->WhyUnsolvable(); !reason.empty())
    line.Add("reason", reason);
  std::vector<std::string> solutions;
  for (const Path& moves : record.result.solutions)
    solutions.push_back(record.instance.SpellMoves(moves, notation));
  if (!solutions.empty()) line.Add("solutions", solutions);
  line.Add("bounds", record.result.iterations);
  text += "}\n";
}

void AddCsvLine(const RunRecord& record, Notation notation, bool is_header, std::string& text) {
  CsvFields line(text, is_header);
  AddFields(record, notation, line);
  text.back() = '\n';
}

}  // namespace

bool ResultWriter::Buffer(const RunRecord& record) {
  const bool valid = record.result.status != SearchStatus::kInvalid;
  line_.clear();
  if (style_.format == ResultFormat::kJson) AddJsonLine(record, style_.notation, line_);
  if (style_.format == ResultFormat::kCsv) {
    if (last_ordinal_ == 0) AddCsvLine(record, style_.notation, true, line_);
    AddCsvLine(record, style_.notation, false, line_);
  }
  out_ << line_;
  if (style_.format == ResultFormat::kCourse && valid) out_ << CourseLine(record);
  if (style_.format == ResultFormat::kText && valid) {
    if (record.instance.ordinal != last_ordinal_) out_ << BoardHeading(record.instance);
    out_ << ResultText(record, style_.notation, style_.show_steps);
  }
  last_ordinal_ = record.instance.ordinal;
  return out_.good();
}

}  // namespace taquin
