#include "benchmarks/compare/experiment.h"

#include "benchmarks/compare/duplication.h"
#include "benchmarks/compare/result_folder.h"
#include "benchmarks/compare/tabulate.h"
#include "solver/domain.h"

namespace taquin {
namespace {

std::string NameOfRow(const GridRow& row) {
  const std::string heuristic = row.settings.HeuristicName();
  const std::string fsm = row.settings.FsmName();
  return absl::StrCat(kAlgorithmNames[row.settings.algorithm], heuristic.empty() ? "" : " ",
                      heuristic, fsm.empty() ? "" : " fsm ", fsm);
}

// Checks that no optimal search found a costlier solution than another search did, or proved a
// lower bound above that solution's cost.
absl::Status CheckLengths(const std::vector<GridRow>& grid) {
  std::map<const Instance*, std::pair<int64_t, const GridRow*>> shortest;
  for (const bool checking : {false, true}) {
    for (const GridRow& row : grid) {
      for (size_t board = 0; board < row.records.size(); ++board) {
        auto& [length, finder] =
            shortest.try_emplace(&row.set->instances[board], INT64_MAX, nullptr).first->second;
        for (const RunRecord& record : row.records[board]) {
          const bool solved = record.result.status == SearchStatus::kSolved;
          if (solved && record.cost() < length)
            std::tie(length, finder) = std::pair(record.cost(), &row);
          const bool exact = solved && record.SeeksOptimum();
          const int64_t claimed = exact ? record.cost() : record.result.lower_bound;
          if (!checking || record.algorithm == Algorithm::kDfs || record.IgnoresCosts() ||
              claimed <= length)
            continue;
          return CheckFailed(row.set->name, " board ", record.instance.id, ": ", NameOfRow(row),
                             " needs ", exact ? "" : "at least ", claimed, " moves, but ",
                             NameOfRow(*finder), " solves it in ", length);
        }
      }
    }
  }
  return absl::OkStatus();
}

// Hands out the grid's searches in order. Repeats are the outermost loop, so that a slow spell of
// the computer does not fall on one row.
class GridWalk {
 public:
  GridWalk(const Experiment& experiment, std::vector<GridRow>& grid, ResultFolder* folder,
           Reporter& reporter)
      : experiment_(experiment), grid_(grid), folder_(folder), reporter_(reporter) {
    for (int repeat = 0; repeat < experiment.repeats; ++repeat) {
      for (size_t row = 0; row < grid.size(); ++row) {
        for (size_t board = 0; board < grid[row].records.size(); ++board)
          places_.push_back({row, board, static_cast<size_t>(repeat)});
      }
    }
  }

  std::optional<Run> Next() {
    for (; next_ < places_.size() && status_.ok(); ++next_) {
      const auto [row_index, board, repeat] = places_[next_];
      const GridRow& row = grid_[row_index];
      const Instance& instance = row.set->instances[board];
      if (const auto earlier =
              folder_ != nullptr ? folder_->Find(row, board, repeat) : std::nullopt) {
        status_ = Keep(next_, *earlier);
        ++reused_;
      } else if (!IsHopeless(row_index, board)) {
        reporter_.Progress(absl::StrCat("run ", next_ + 1, " of ", places_.size(), ": ",
                                        NameOfRow(row), ", board ", instance.id));
        return Run{instance, row.settings, next_++};
      }
    }
    return std::nullopt;
  }

  absl::Status Journal(size_t place, const RunRecord& record) {
    if (folder_ == nullptr || record.result.limit == Limit::kInterrupt) return absl::OkStatus();
    return folder_->AddToJournal(grid_[places_[place].row], record, places_[place].repeat);
  }

  absl::Status Keep(size_t place, const RunRecord& record) {
    if (record.result.limit == Limit::kInterrupt) return absl::CancelledError("interrupted");
    const auto [row, board, repeat] = places_[place];
    grid_[row].records[board].push_back(record);
    if (record.result.status == SearchStatus::kLimit) {
      int& reach = reach_.try_emplace({row, record.instance.SizeText()}, INT_MAX).first->second;
      reach = std::min(reach, record.result.lower_bound);
    }
    return folder_ != nullptr ? folder_->AddToRuns(grid_[row], record, repeat) : absl::OkStatus();
  }

  absl::Status Finish() const {
    if (reused_ > 0)
      reporter_.Note(absl::StrCat(Counted(reused_, "run"), reused_ == 1 ? " was in " : " were in ",
                                  experiment_.folder.string(), " already"));
    return status_;
  }
  bool HitALimit() const { return !reach_.empty(); }

 private:
  struct Place {
    size_t row, board, repeat;
  };

  bool IsHopeless(size_t row, size_t board) const {
    const std::vector<RunRecord>& repeats = grid_[row].records[board];
    if (!repeats.empty()) return repeats.back().result.status == SearchStatus::kLimit;
    const Instance& instance = grid_[row].set->instances[board];
    const auto reach = reach_.find({row, instance.SizeText()});
    return grid_[row].passes_over_long_boards && reach != reach_.end() &&
           DomainOf(instance).LeastLength(instance) >= reach->second;
  }

  const Experiment& experiment_;
  std::vector<GridRow>& grid_;
  ResultFolder* folder_;
  Reporter& reporter_;
  std::vector<Place> places_;
  // By row and board size: the least lower bound at which a search hit a limit.
  std::map<std::pair<size_t, std::string>, int> reach_;
  size_t next_ = 0;
  size_t reused_ = 0;
  absl::Status status_;
};

}  // namespace

Experiment Experiment::Usual(const Instance& any, bool names_heuristics) {
  if (any.moves().on_board()) return {};
  const std::vector<MachineChoice> machines = DomainOf(any).UsualMachines(any);
  return {.algorithms = names_heuristics ? std::vector{Algorithm::kIda}
                                         : std::vector{Algorithm::kBfs, Algorithm::kIddfs},
          .heuristics = {DomainOf(any).UsualHeuristic(any)},
          .controls = {machines.begin(), machines.end()}};
}

absl::Status RunExperiment(Experiment experiment, Solver& solver, Table& summary) {
  Reporter& reporter = *solver.resources().reporter;
  TAQUIN_ASSIGN_OR_RETURN(std::vector<GridRow> grid, MakeGrid(experiment, solver));
  size_t searches = 0;
  for (const GridRow& row : grid) searches += row.records.size() * experiment.repeats;
  experiment.share = solver.Resolve(experiment.share, searches);
  std::unique_ptr<ResultFolder> folder;
  if (!experiment.folder.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(folder, ResultFolder::Open(experiment, grid, solver));
  }
  GridWalk walk(experiment, grid, folder.get(), reporter);
  const Cancellation::Listener listener(solver.cancellation());
  absl::Status status = solver.SolveEach(
      [&] { return walk.Next(); },
      [&](const Run& run, const RunRecord& record) { return walk.Keep(run.tag, record); },
      {.share = experiment.share, .on_finish = [&](const Run& run, const RunRecord& record) {
         return walk.Journal(run.tag, record);
       }});
  status.Update(walk.Finish());
  if (experiment.distinct && status.ok()) {
    Table boards;
    status = MeasureDuplication(grid, solver, boards);
    if (folder) status.Update(folder->Write("distinct.csv", boards, TableFormat::kCsv));
  }
  summary = Summarise(experiment, grid);
  if (folder) status.Update(folder->WriteSummary(summary));
  status.Update(CheckLengths(grid));
  if (walk.HitALimit())
    status.Update(OverLimit(
        "some searches hit a limit; each row's totals cover only the boards that it solved"));
  return status;
}

}  // namespace taquin
