#include "fsmgen/export.h"

#include "cli/fsmgen/commands.h"

namespace taquin {
namespace {

struct ExportCommand {
  std::filesystem::path file;
  ExportFormat format = ExportFormat::kWords;

  void Declare(CLI::App& command) {
    AddMachineFile(command, file);
    AddChoice(command, "--format", format, kExportFormatNames, "Words, or a graph for Graphviz");
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine, Machine::Load(file));
    return ExportMachine(machine, format, program.out());
  }
};

}  // namespace

void AddExportCommand(Program& program) {
  program.Add<ExportCommand>("export", "Print a machine's forbidden words or its graph");
}

}  // namespace taquin
