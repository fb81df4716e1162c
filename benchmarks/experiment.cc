#include "benchmarks/experiment.h"

#include <cmath>
#include <map>

#include "engine/fsm/branching.h"
#include "engine/io/interrupt.h"

namespace taquin {

absl::StatusOr<Table> RunExperiment(const Experiment& experiment, Runner& runner) {
  Table table = {{{"algorithm", "algorithm"},
                  {"fsm", "fsm"},
                  {"words", "words", Style::kCount},
                  {"states", "states", Style::kCount},
                  {"branching", "branching", Style::kRatio},
                  {"solved", "solved"},
                  {"completed_generated", "nodes", Style::kCount},
                  {"share", "share", Style::kPercent},
                  {"seconds", "seconds", Style::kSeconds},
                  {"nodes_per_second", "nodes/s", Style::kRate},
                  {"limit", "limit"}},
                 {}};
  const Size size = experiment.instances.front().puzzle.start.size;
  for (const Algorithm algorithm : experiment.algorithms) {
    std::map<int64_t, uint64_t> baseline;
    for (const std::string& fsm : RunSettings{algorithm}.ControlsDuplicates()
                                      ? experiment.machines
                                      : std::vector<std::string>{""}) {
      RunSettings settings = experiment.settings;
      settings.algorithm = algorithm;
      settings.fsm = fsm;
      if (!UsesHeuristic(algorithm) && std::isinf(settings.limits.seconds))
        settings.limits.seconds = 5;
      std::vector<Cell> row(table.columns.size());
      uint64_t solved = 0, completed = 0, generated = 0, base = 0;
      double seconds = 0;
      for (const Instance& instance : experiment.instances) {
        TAQUIN_ASSIGN_OR_RETURN(const RunRecord record, runner.Run(instance, settings));
        if (InterruptFlag()) return absl::CancelledError("interrupted");
        if (record.result.status == SearchStatus::kLimit) {
          row[10] = absl::StrCat(kLimitNames[record.result.limit], " at board ", instance.id);
          break;
        }
        ++solved;
        completed += record.result.completed.generated;
        generated += record.result.nodes.generated;
        seconds += record.result.seconds;
        base += baseline.emplace(instance.id, record.result.completed.generated).first->second;
      }
      row[0] = kAlgorithmNames[algorithm];
      row[5] = solved;
      if (!fsm.empty()) {
        TAQUIN_ASSIGN_OR_RETURN(const Machine* machine, runner.machines().Get(fsm, size));
        TAQUIN_ASSIGN_OR_RETURN(const Branching branching, MeasureBranching(*machine, size));
        row[1] = fsm;
        row[2] = machine->words().size();
        row[3] = machine->info().states;
        row[4] = branching.limit;
        if (base > 0) row[7] = static_cast<double>(completed) / static_cast<double>(base);
      }
      if (solved > 0) {
        row[6] = completed;
        row[8] = seconds;
        row[9] = static_cast<double>(generated) / seconds;
      }
      table.rows.push_back(row);
    }
  }
  return table;
}

}  // namespace taquin
