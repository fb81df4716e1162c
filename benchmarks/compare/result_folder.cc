#include "benchmarks/compare/result_folder.h"

#include <absl/strings/str_replace.h>
#include <absl/time/clock.h>

#include <sstream>

#include "benchmarks/compare/run_table.h"
#include "engine/base/version.h"
#include "solver/json_forms.h"

namespace taquin {
namespace {

constexpr int kJournalVersion = 1;

absl::Status WriteText(const std::filesystem::path& path, const std::string& text) {
  return WriteFileAtomically(path, {std::as_bytes(std::span(text))});
}

std::string CpuField(std::string_view name) {
  std::ifstream cpus("/proc/cpuinfo");
  for (std::string line; std::getline(cpus, line);) {
    if (line.starts_with(name)) return line.substr(std::min(line.find(':') + 2, line.size()));
  }
  return "unknown";
}

// Virtual machines give one name to several generations of CPU.
std::string CpuName() { return CpuField("model name") + ", family " + CpuField("cpu family"); }

// The pool size of a journal entry that does not record one, or 0 if uncertain. The entry's
// machines took an unknown part of the budget, so the size is certain only if half of the budget
// gives the same.
size_t CertainPool(const Domain& domain, const HeuristicChoice& heuristic, uint64_t memory) {
  const size_t pool = domain.PoolSize(heuristic, memory);
  return pool == domain.PoolSize(heuristic, memory / 2) ? pool : 0;
}

std::string ShellWord(const std::string& word) {
  const auto plain = [](char sign) {
    return std::isalnum(static_cast<unsigned char>(sign)) != 0 ||
           std::string_view("-_.,/=:").find(sign) != std::string_view::npos;
  };
  return !word.empty() && std::ranges::all_of(word, plain)
             ? word
             : absl::StrCat("'", absl::StrReplaceAll(word, {{"'", "'\\''"}}), "'");
}

}  // namespace

absl::StatusOr<std::unique_ptr<ResultFolder>> ResultFolder::Open(const Experiment& experiment,
                                                                 const std::vector<GridRow>& grid,
                                                                 const Solver& solver) {
  const std::filesystem::path& path = experiment.folder;
  std::error_code error;
  if (std::filesystem::create_directories(path, error); error)
    return BadInput("cannot create ", path.string(), ": ", error.message());
  if (!std::filesystem::exists(path / "journal.jsonl")) {
    for (const char* name : kResultFiles) {
      if (std::filesystem::exists(path / name))
        return BadInput(
            (path / name).string(),
            " would be overwritten, and has no journal beside it; choose another folder");
    }
  }
  std::unique_ptr<ResultFolder> folder(new ResultFolder(experiment, solver));
  TAQUIN_RETURN_IF_ERROR(folder->ReadJournal(*solver.resources().reporter));
  TAQUIN_RETURN_IF_ERROR(folder->WriteRecord(grid));
  // Old summaries would describe another grid until this run rewrites them.
  for (const char* name : {"summary.csv", "summary.md", "summary.tex", "distinct.csv"})
    std::filesystem::remove(path / name, error);
  folder->runs_.open(path / "runs.csv");
  WriteTable({RunColumns(), {}}, TableFormat::kCsv, folder->runs_);
  if (!folder->runs_.flush()) return FileError("write", path / "runs.csv");
  return folder;
}

absl::Status ResultFolder::ReadJournal(Reporter& reporter) {
  const std::filesystem::path path = experiment_.folder / "journal.jsonl";
  std::ifstream file(path);
  bool torn = false;
  int64_t number = 0;
  for (std::string line; std::getline(file, line);) {
    torn = file.eof();
    ++number;
    try {
      const nlohmann::json entry = nlohmann::json::parse(line);
      if (entry.at("version") > kJournalVersion)
        return BadInput(path.string(), ":", number, ": written by a newer version of taquin");
      const Request settings = entry.at("settings");
      const RunRecord record = entry.at("record");
      // If an entry does not record how work was shared, its number of threads shows that.
      const Share share = kShareNames.Parse(entry.value("share", ""))
                              .value_or(record.result.threads > settings.threads ? Share::kSubtrees
                                                                                 : Share::kBoards);
      earlier_.emplace(entry.at("key"),
                       Entry{settings.limits, record, share, entry.value("pool", size_t{0})});
    } catch (const nlohmann::json::exception&) {
      reporter.Note(absl::StrCat(path.string(), ":", number,
                                 ": passing over a line that is cut short or damaged"));
    }
  }
  journal_.open(path, std::ios::app);
  if (torn) journal_ << '\n';
  return journal_.flush() ? absl::OkStatus() : FileError("write", path);
}

absl::Status ResultFolder::WriteRecord(const std::vector<GridRow>& grid) const {
  const std::filesystem::path path = experiment_.folder / "record.json";
  std::string command = "taquin";
  for (size_t index = 1; index < experiment_.command.size(); ++index)
    absl::StrAppend(&command, " ", ShellWord(experiment_.command[index]));
  const KernelKind kernel = experiment_.settings.kernel;
  nlohmann::json record = {
      {"command", command},
      {"version", kVersion},
      {"commit", *BuiltCommit() != 0 ? nlohmann::json(BuiltCommit()) : nullptr},
      {"compiler", __VERSION__},
      {"cpu", CpuName()},
      {"cores", AvailableThreads()},
      {"ranks", ranks_},
      {"share", ranks_ > 1 ? nlohmann::json(kShareNames[experiment_.share]) : nullptr},
      {"kernel", kKernelNames[kernel == KernelKind::kAuto ? WidestKernel() : kernel]},
      {"started", absl::FormatTime("%Y-%m-%dT%H:%M:%SZ", absl::Now(), absl::UTCTimeZone())},
      {"hashes", nlohmann::json::object()}};
  for (const GridRow& row : grid) record["hashes"].update(row.facts.hashes);
  // Rows may stem from earlier commands, on other hosts.
  if (nlohmann::json before = nlohmann::json::parse(std::ifstream(path), nullptr, false);
      before.is_object()) {
    record["earlier"] = before["earlier"].is_array() ? before["earlier"] : nlohmann::json::array();
    before.erase("earlier");
    record["earlier"].push_back(before);
  }
  return WriteText(path,
                   record.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n');
}

std::string ResultFolder::KeyOf(const GridRow& row, const Instance& instance, size_t repeat) const {
  const Request& settings = row.settings;
  const Domain::Identity task = DomainOf(instance).IdentityOf(instance);
  std::string all = absl::StrJoin(
      std::make_tuple(row.set->name, instance.id, task.board, task.goal,
                      kAlgorithmNames[settings.algorithm], settings.HeuristicName(),
                      settings.FsmName(), row.facts.contents, kKernelNames[settings.kernel],
                      settings.threads, ranks_, repeat),
      "\n");
  if (!task.definition.empty()) absl::StrAppend(&all, "\n", task.scramble);
  // `facts.contents` covers only the goal of the set's first position.
  if (!task.definition.empty() && instance.GoalText() != row.set->instances[0].GoalText())
    absl::StrAppend(&all, "\ngoal ", instance.GoalText());
  if (instance.max_depth != INT_MAX) absl::StrAppend(&all, "\nmax depth ", instance.max_depth);
  if (settings.direction.value_or(Direction::kForward) != Direction::kForward)
    all += kDirectionNames[*settings.direction];
  if (settings.weight != 1) absl::StrAppend(&all, "\nweight ", settings.weight);
  if (settings.algorithm == Algorithm::kBeam) absl::StrAppend(&all, "\nwidth ", settings.width);
  // The answer of an anytime search depends on its time limit.
  if (settings.algorithm == Algorithm::kAnytime)
    absl::StrAppend(&all, "\n", settings.limits.seconds);
  return HexOf(HashOfText(all));
}

std::optional<RunRecord> ResultFolder::Find(const GridRow& row, size_t board, size_t repeat) const {
  const Instance& instance = row.set->instances[board];
  const Limits& now = row.settings.limits;
  for (auto [entry, end] = earlier_.equal_range(KeyOf(row, instance, repeat)); entry != end;
       ++entry) {
    const auto& [limits, record, share, pool] = entry->second;
    const SearchResult& result = record.result;
    // The default memory budget moves a little from run to run.
    const bool same_memory =
        std::abs(static_cast<double>(limits.memory) / static_cast<double>(now.memory) - 1) < 0.1;
    const bool holds =
        result.limit == Limit::kTime ? limits.seconds == now.seconds
        : result.limit == Limit::kMemory
            ? same_memory
            : (result.seconds <= now.seconds || record.algorithm == Algorithm::kAnytime) &&
                  (record.fsm.empty() ? result.peak_bytes <= now.memory : true);
    if (!holds || limits.max_depth != now.max_depth) continue;
    if (row.facts.pool !=
        (pool > 0 ? pool : CertainPool(DomainOf(instance), row.settings.heuristic, limits.memory)))
      continue;
    if (ranks_ > 1 && row.settings.RunsAsSubtrees() && share != experiment_.share) continue;
    RunRecord found = record;
    found.instance = instance;
    return found;
  }
  return std::nullopt;
}

absl::Status ResultFolder::AddToJournal(const GridRow& row, const RunRecord& record,
                                        size_t repeat) {
  journal_ << JsonText({{"version", kJournalVersion},
                        {"key", KeyOf(row, record.instance, repeat)},
                        {"set", row.set->name},
                        {"id", record.instance.id},
                        {"share", kShareNames[experiment_.share]},
                        {"pool", row.facts.pool},
                        {"settings", row.settings},
                        {"record", record}}) +
                  '\n';
  return journal_.flush() ? absl::OkStatus()
                          : FileError("write", experiment_.folder / "journal.jsonl");
}

absl::Status ResultFolder::AddToRuns(const GridRow& row, const RunRecord& record, size_t repeat) {
  runs_ << CsvLine(RunCells(experiment_, row, record, repeat), RunColumns());
  return runs_.flush() ? absl::OkStatus() : FileError("write", experiment_.folder / "runs.csv");
}

absl::Status ResultFolder::Write(const char* name, const Table& table, TableFormat format) const {
  std::ostringstream text;
  WriteTable(table, format, text);
  return WriteText(experiment_.folder / name, text.str());
}

absl::Status ResultFolder::WriteSummary(const Table& summary) const {
  TAQUIN_RETURN_IF_ERROR(Write("summary.csv", summary, TableFormat::kCsv));
  TAQUIN_ASSIGN_OR_RETURN(const Table chosen, WithColumns(summary, experiment_.columns));
  TAQUIN_RETURN_IF_ERROR(Write("summary.md", chosen, TableFormat::kMarkdown));
  return Write("summary.tex", chosen, TableFormat::kLatex);
}

}  // namespace taquin
