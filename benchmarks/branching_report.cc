#include "benchmarks/branching_report.h"

#include "fsmgen/machine_summary.h"

namespace taquin {

absl::StatusOr<Table> BranchingReport(Size size, const std::vector<std::string>& machines,
                                      Runner& runner) {
  Table table = {MachineColumns(), {}};
  for (const std::string& name : machines) {
    TAQUIN_ASSIGN_OR_RETURN(const Machine* machine, runner.machines().Get(name, size));
    TAQUIN_ASSIGN_OR_RETURN(const Branching branching,
                            MeasureBranching(*machine, size, runner.resources()));
    table.rows.push_back(MachineRow(*machine, size, branching));
    runner.machines().Clear();
  }
  return table;
}

}  // namespace taquin
