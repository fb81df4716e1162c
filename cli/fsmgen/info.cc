#include "cli/fsmgen/commands.h"
#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

struct InfoCommand {
  std::filesystem::path file;
  TableFormat format = TableFormat::kText;
  BuildResources resources;

  void Declare(CLI::App& command) {
    AddMachineFile(command, file);
    AddTableFormat(command, format);
    AddResources(command, resources);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine, LoadMachineWithin(file, resources.memory));
    const Size size = machine.info().spec.size;
    TAQUIN_ASSIGN_OR_RETURN(const Branching branching, MeasureBranching(machine, size, resources));
    const Table table = {MachineColumns(), {MachineRow(machine, size, branching)}};
    WriteTable(format == TableFormat::kText ? KeysAndValues(table) : table, format, program.out());
    return absl::OkStatus();
  }
};

}  // namespace

void AddInfoCommand(Program& program) {
  program.Add<InfoCommand>("info", "Show a machine's counts and branching factor");
}

}  // namespace taquin
