#include <sstream>

#include "benchmarks/compare/experiment.h"
#include "engine/base/parallel.h"
#include "formats/result_writer.h"
#include "formats/trace_writer.h"
#include "python/native/module.h"

namespace taquin::python {
namespace {

struct Settings {
  Request request;
  JobOptions job;
  Notation notation;
  bool trace;
  bool full_trace;
  bool words_only;
};

// A name as --fsm takes it, or a machine in memory with its display name.
using MachineGiven = std::variant<std::string, std::pair<std::shared_ptr<Machine>, std::string>>;

DuplicateControl ControlFrom(const MachineGiven& given) {
  if (const auto* name = std::get_if<std::string>(&given)) return ControlNamed(*name);
  const auto& [machine, name] = std::get<1>(given);
  return MachineChoice::InMemory(machine, name);
}

// The Python keyword arguments that have no effect on the named algorithm.
std::vector<std::string> UnusedBy(const std::string& name) {
  const Algorithm algorithm = Unwrap(kAlgorithmNames.Parse(name));
  std::vector<std::string> unused;
  if (!UsesHeuristic(algorithm)) unused.emplace_back("heuristic");
  if (!Request{.algorithm = algorithm, .limits = {.max_depth = 0}}.ControlsDuplicates())
    unused.insert(unused.end(), {"fsm", "duplicates"});
  if (!DeepensIteratively(algorithm) && algorithm != Algorithm::kAnytime)
    unused.emplace_back("kernel");
  if (algorithm != Algorithm::kBeam) unused.emplace_back("width");
  return unused;
}

Settings SettingsFrom(const py::dict& options) {
  const auto text = [&](const char* key) { return Field<std::string>(options, key); };
  const auto seconds = [&](const char* key) { return Field<std::optional<double>>(options, key); };
  Settings settings = {.notation = Unwrap(kNotationNames.Parse(text("notation"))),
                       .trace = Field<bool>(options, "trace"),
                       .full_trace = Field<bool>(options, "full_trace"),
                       .words_only = Field<bool>(options, "words_only")};
  Request& request = settings.request;
  request.algorithm = Unwrap(kAlgorithmNames.Parse(text("algorithm")));
  request.heuristic = HeuristicChoice::Named(text("heuristic"));
  request.duplicates = text("duplicates").empty() ? ControlFrom(Field<MachineGiven>(options, "fsm"))
                                                  : Unwrap(ParseDuplicates(text("duplicates")));
  if (settings.words_only) request.duplicates = WordsOnly(request.duplicates);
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

// The positions along a solution, which are spelt only when Python asks for them.
struct Steps {
  std::vector<std::string> Texts() const {
    return spelt.empty() ? instance.StatesAlong(moves) : spelt;
  }

  Instance instance;
  Path moves;
  std::vector<std::string> spelt = {};  // filled only after unpickling
};

// For each board: the command's JSON, the blank's cell (or -1) and moves, the steps and the trace.
using Record = std::tuple<std::string, int, std::string, std::optional<Steps>, std::string>;

std::vector<Record> Records(Session& session, const Boards& boards, Settings settings) {
  std::vector<Record> records;
  std::ostringstream json;
  std::ostringstream trace;
  ResultWriter writer({ResultFormat::kJson, settings.notation}, json);
  const Instance first = boards.instances.empty() ? Instance() : boards.instances[0];
  TraceWriter tracer(trace, first.moves(), settings.full_trace);
  if (settings.trace && settings.full_trace)
    Check(BadInput("give --trace or --full-trace, not both"));
  if (settings.trace || settings.full_trace)
    std::tie(settings.request.tracer, settings.job.share) = std::pair(&tracer, Share::kSubtrees);
  SolveEach(session, boards, settings, {}, [&](const RunRecord& record) {
    writer.Write(record);
    const bool has_tiles = record.instance.moves().on_board();
    records.emplace_back(
        json.str(), has_tiles ? record.instance.puzzle.start.blank() : -1,
        has_tiles ? ToString(record.result.moves) : "",
        has_tiles ? std::nullopt : std::optional(Steps{record.instance, record.result.moves}),
        trace.str());
    json.str("");
    trace.str("");
  });
  return records;
}

std::vector<int> DistancesWithin(Session& session, const Boards& boards, const Settings& settings,
                                 const std::vector<int>& max_depths) {
  if (!IsOptimal(settings.request.algorithm) || settings.request.weight != 1)
    Check(BadInput(
        "distances are exact; use solve_many for a weight or a search that is not optimal"));
  std::vector<int> distances;
  SolveEach(session, boards, settings, max_depths, [&](const RunRecord& record) {
    if (!record.proven) Check(BadInput("distances are exact, and this machine is unproven"));
    if (record.IgnoresCosts())
      Check(BadInput("distances are costs, and this algorithm ignores them"));
    const SearchResult& result = record.result;
    distances.push_back(result.status == SearchStatus::kSolved ? static_cast<int>(record.cost())
                        : result.status == SearchStatus::kUnsolvable ? -1
                                                                     : -2);
  });
  return distances;
}

std::vector<int> Distances(Session& session, const Boards& boards, const Settings& settings) {
  return DistancesWithin(session, boards, settings, {});
}

// For each board and each of the puzzle's moves, whether the move starts an optimal solution.
std::vector<bool> OptimalMoves(Session& session, const Boards& boards, const Settings& settings) {
  const std::vector<int> distances = Distances(session, boards, settings);
  std::vector<bool> optimal;
  Boards children;
  std::vector<int> limits;  // A child that is no nearer needs no exact distance.
  for (size_t index = 0; index < distances.size(); ++index) {
    const Instance& parent = boards.instances[index];
    const bool is_over =
        distances[index] < 0 ||
        DomainOf(parent).TaskOf(parent, Direction::kForward, KernelKind::kAuto)->Follow({}) ==
            Task::Ending::kGoal;
    for (int number = 0; number < parent.moves().size(); ++number) {
      const auto move = static_cast<Move>(number);
      const int64_t left = distances[index] - parent.moves().CostOf({&move, 1});
      if (std::optional<Instance> child =
              is_over || left < 0 ? std::nullopt : parent.position->After(parent, move)) {
        child->id = std::ssize(optimal);
        children.instances.push_back(*std::move(child));
        limits.push_back(static_cast<int>(left));
      }
      optimal.push_back(false);
    }
  }
  for (size_t child = 0; const int distance : DistancesWithin(session, children, settings, limits))
    optimal[children.instances[child++].id] = distance >= 0;
  return optimal;
}

// A list of settings that is missing from `lists` keeps its default.
Experiment ExperimentFrom(const std::vector<std::pair<std::string, Boards>>& sets,
                          const Settings& settings, const py::dict& lists) {
  Experiment experiment = {.settings = settings.request,
                           .repeats = Field<int>(lists, "repeats"),
                           .label = Field<std::string>(lists, "label"),
                           .folder = Field<std::string>(lists, "out"),
                           .command = {"taquin", "compare (from Python)"}};
  experiment.share = settings.job.share;
  experiment.distinct = Field<bool>(lists, "distinct");
  for (const auto& [name, boards] : sets) experiment.sets.push_back({name, boards.instances});
  const Experiment usual = Experiment::Usual(
      sets.empty() || sets[0].second.instances.empty() ? Instance() : sets[0].second.instances[0],
      lists.contains("heuristic"));
  experiment.algorithms = usual.algorithms;
  experiment.heuristics = usual.heuristics;
  experiment.controls = usual.controls;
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
  fill("duplicates", experiment.controls, [&](const std::string& text) {
    const DuplicateControl control = Unwrap(ParseDuplicates(text));
    return control != DuplicateControl() ? control : usual.controls.back();
  });
  if (lists.contains("fsm")) {
    experiment.controls.clear();
    std::ranges::transform(Field<std::vector<MachineGiven>>(lists, "fsm"),
                           std::back_inserter(experiment.controls), ControlFrom);
  }
  for (DuplicateControl& control : experiment.controls)
    control = settings.words_only ? WordsOnly(control) : control;
  fill("threads", experiment.threads,
       [&](const std::string& text) { return StartThreads(whole(text)); });
  fill("width", experiment.widths, whole);
  fill("weight", experiment.weights, [](const std::string& text) { return std::stod(text); });
  return experiment;
}

std::string Compare(Session& session, const Experiment& experiment) {
  Table summary;
  // Hitting a limit raises no exception, since the summary's rows report it.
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
  py::class_<Steps>(module, "Steps")
      .def("texts", &Steps::Texts)
      .def(py::pickle(
          [](const Steps& steps) { return steps.Texts(); },
          [](std::vector<std::string> texts) { return Steps{.spelt = std::move(texts)}; }));
  module.def("records", Records, WithoutLock())
      .def("distances", Distances, WithoutLock())
      .def("optimal_moves", OptimalMoves, WithoutLock())
      .def("unused_by", UnusedBy)
      .def("compare", Compare, WithoutLock());
}

}  // namespace taquin::python
