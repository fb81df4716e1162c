#pragma once

#include <fstream>
#include <memory>

#include "benchmarks/compare/grid.h"

namespace taquin {

// Reads and writes the folder of --out. journal.jsonl keeps every search ever run there, so that a
// rerun can resume; the other files are rewritten for the current grid. The experiment must outlive
// this object.
class ResultFolder {
 public:
  static absl::StatusOr<std::unique_ptr<ResultFolder>> Open(const Experiment& experiment,
                                                            const std::vector<GridRow>& grid,
                                                            const Solver& solver);

  // A search from the journal whose outcome also holds under this row's limits, if there is one.
  std::optional<RunRecord> Find(const GridRow& row, size_t board, size_t repeat) const;
  absl::Status AddToJournal(const GridRow& row, const RunRecord& record, size_t repeat);
  absl::Status AddToRuns(const GridRow& row, const RunRecord& record, size_t repeat);
  absl::Status Write(const char* name, const Table& table, TableFormat format) const;
  absl::Status WriteSummary(const Table& summary) const;

 private:
  struct Entry {
    Limits limits;
    RunRecord record;
    Share share;
    size_t pool;
  };

  ResultFolder(const Experiment& experiment, const Solver& solver)
      : experiment_(experiment),
        ranks_(solver.ranks()),
        lock_(experiment.folder / ".lock", *solver.resources().reporter) {}

  absl::Status ReadJournal(Reporter& reporter);
  absl::Status WriteRecord(const std::vector<GridRow>& grid) const;
  std::string KeyOf(const GridRow& row, const Instance& instance, size_t repeat) const;

  const Experiment& experiment_;
  int ranks_;
  FileLock lock_;
  std::multimap<std::string, Entry> earlier_;
  std::ofstream journal_;
  std::ofstream runs_;
};

}  // namespace taquin
