#include "benchmarks/branching_report.h"
#include "cli/commands.h"
#include "cli/flags.h"

namespace taquin {
namespace {

struct BranchingCommand {
  Size size;
  std::vector<std::string> machines = {"2", "8", "14"};
  BuildResources resources;
  TableFormat format = TableFormat::kText;

  void Declare(CLI::App& command) {
    AddSize(command, size, "Board size")->required();
    AddNames(command, "--fsm", machines, "Machines: depths, files or none");
    AddResources(command, resources);
    AddTableFormat(command, format);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    Runner runner(Cache::Default(), resources);
    TAQUIN_ASSIGN_OR_RETURN(const Table table, BranchingReport(size, machines, runner));
    WriteTable(table, format, program.out());
    return absl::OkStatus();
  }
};

}  // namespace

void AddBranchingCommand(Program& program) {
  program.Add<BranchingCommand>("branching", "Compare the branching factors of machines");
}

}  // namespace taquin
