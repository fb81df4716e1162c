#include <sstream>

#include "benchmarks/compare/experiment.h"
#include "engine/base/parallel.h"
#include "engine/io/result_writer.h"
#include "engine/io/trace_writer.h"
#include "python/native/module.h"

namespace taquin::python {
namespace {

struct Settings {
  Request request;
  JobOptions job;
  Notation notation;
  bool trace;
};

template <class T>
T Field(const py::dict& options, const char* key) {
  try {
    return options[key].cast<T>();
  } catch (const py::cast_error&) {
    throw std::invalid_argument(
        absl::StrCat(key, " cannot be ", std::string(py::repr(options[key]))));
  }
}

Settings SettingsFrom(const py::dict& options) {
  const auto text = [&](const char* key) { return Field<std::string>(options, key); };
  const auto seconds = [&](const char* key) { return Field<std::optional<double>>(options, key); };
  Settings settings = {.notation = Unwrap(kNotationNames.Parse(text("notation"))),
                       .trace = Field<bool>(options, "trace")};
  Request& request = settings.request;
  request.algorithm = Unwrap(kAlgorithmNames.Parse(text("algorithm")));
  request.heuristic = HeuristicChoice::Named(text("heuristic"));
  request.duplicates = text("duplicates").empty() ? ControlNamed(text("fsm"))
                                                  : Unwrap(ParseDuplicates(text("duplicates")));
  request.kernel = Unwrap(kKernelNames.Parse(text("kernel")));
  request.limits.seconds = seconds("time_limit").value_or(request.limits.seconds);
  request.limits.max_depth = Field<std::optional<int>>(options, "max_depth").value_or(INT_MAX);
  if (Field<bool>(options, "all")) request.solutions = Solutions::kList;
  if (Field<bool>(options, "count")) request.solutions = Solutions::kCount;
  if (!text("direction").empty())
    request.direction = Unwrap(kDirectionNames.Parse(text("direction")));
  request.weight = Field<double>(options, "weight");
  request.width = Field<int>(options, "width");
  if (!text("checkpoint").empty()) settings.job.checkpoint = text("checkpoint");
  settings.job.checkpoint_interval = seconds("checkpoint_interval");
  settings.job.share = Unwrap(kShareNames.Parse(text("share")));
  settings.job.has_next_now = [] { return true; };
  return settings;
}

// `max_depths` is empty, or has a limit for each board.
void SolveEach(Session& session, const Boards& boards, const Settings& settings,
               const std::vector<int>& max_depths,
               const std::function<void(const RunRecord&)>& take) {
  const std::vector<Instance>& all = boards.instances;
  size_t given = 0;
  const auto next = [&]() -> std::optional<Run> {
    if (given == all.size()) return std::nullopt;
    Run run = {all[given], settings.request, given};
    if (!max_depths.empty()) run.request.limits.max_depth = max_depths.at(given);
    ++given;
    return run;
  };
  const auto done = [&](const Run& run, const RunRecord& record) {
    if (all.size() > 1)
      session.inbox.Progress(absl::StrCat(run.tag + 1, " of ", all.size(), " boards"));
    take(record);
    return absl::OkStatus();
  };
  Check(session.solver.SolveEach(next, done, settings.job));
}

// For each board: the command's JSON, the blank's cell and moves, and the trace.
std::vector<std::tuple<std::string, int, std::string, std::string>> Records(Session& session,
                                                                            const Boards& boards,
                                                                            Settings settings) {
  std::vector<std::tuple<std::string, int, std::string, std::string>> records;
  std::ostringstream json;
  std::ostringstream trace;
  ResultWriter writer({ResultFormat::kJson, settings.notation}, json);
  TraceWriter tracer(trace);
  if (settings.trace) {
    settings.request.tracer = &tracer;
    settings.job.share = Share::kSubtrees;
  }
  SolveEach(session, boards, settings, {}, [&](const RunRecord& record) {
    writer.Write(record);
    records.emplace_back(json.str(), record.instance.puzzle.start.blank(),
                         ToString(record.result.moves), trace.str());
    json.str("");
    trace.str("");
  });
  return records;
}

std::vector<int> Distances(Session& session, const Boards& boards, const Settings& settings,
                           const std::vector<int>& max_depths) {
  if (!IsOptimal(settings.request.algorithm) || settings.request.weight != 1)
    Check(BadInput(
        "distances are exact; use solve_many for a weight or a search that is not optimal"));
  std::vector<int> distances;
  SolveEach(session, boards, settings, max_depths, [&](const RunRecord& record) {
    if (!record.proven) Check(BadInput("distances are exact, and this machine is unproven"));
    const SearchResult& result = record.result;
    distances.push_back(result.status == SearchStatus::kSolved
                            ? static_cast<int>(result.moves.size())
                        : result.status == SearchStatus::kUnsolvable ? -1
                                                                     : -2);
  });
  return distances;
}

// The lists that `lists` lacks keep their defaults.
Experiment ExperimentFrom(const std::vector<std::pair<std::string, Boards>>& sets,
                          const Settings& settings, const py::dict& lists) {
  Experiment experiment = {.settings = settings.request,
                           .repeats = Field<int>(lists, "repeats"),
                           .label = Field<std::string>(lists, "label"),
                           .folder = Field<std::string>(lists, "out"),
                           .command = {"taquin", "compare (from Python)"}};
  experiment.distinct = Field<bool>(lists, "distinct");
  for (const auto& [name, boards] : sets) experiment.sets.push_back({name, boards.instances});
  const auto fill = [&](const char* key, auto& items, const auto& parse) {
    if (!lists.contains(key)) return;
    items.clear();
    for (const std::string& text : Field<std::vector<std::string>>(lists, key))
      items.push_back(parse(text));
  };
  const auto whole = [](const std::string& text) { return std::stoi(text); };
  fill("algorithm", experiment.algorithms,
       [](const std::string& text) { return Unwrap(kAlgorithmNames.Parse(text)); });
  fill("heuristic", experiment.heuristics, HeuristicChoice::Named);
  fill("fsm", experiment.controls, ControlNamed);
  fill("threads", experiment.threads,
       [&](const std::string& text) { return StartThreads(whole(text)); });
  fill("width", experiment.widths, whole);
  fill("weight", experiment.weights, [](const std::string& text) { return std::stod(text); });
  return experiment;
}

std::string Compare(Session& session, const Experiment& experiment) {
  Table summary;
  // The rows tell of limits.
  const absl::Status status = RunExperiment(experiment, session.solver, summary);
  if (!absl::IsResourceExhausted(status) || summary.rows.empty()) Check(status);
  std::ostringstream json;
  WriteTable(summary, TableFormat::kJson, json);
  return json.str();
}

}  // namespace

void BindSearches(py::module_& module) {
  py::class_<Settings>(module, "Settings").def(py::init(&SettingsFrom));
  py::class_<Experiment>(module, "Experiment").def(py::init(&ExperimentFrom));
  module.def("records", Records, WithoutLock())
      .def("distances", Distances, WithoutLock())
      .def("compare", Compare, WithoutLock());
}

}  // namespace taquin::python
