#include "fsmgen/verify/verify.h"

#include "cli/fsmgen/commands.h"

namespace taquin {
namespace {

struct VerifyCommand {
  std::filesystem::path file;
  std::optional<Size> size;
  int depth = -1;
  bool record = false;
  BuildResources resources;

  void Declare(CLI::App& command) {
    AddMachineFile(command, file);
    AddSize(command, size, "Board for the comparison with BFS (default: the machine's)");
    AddNumber(command, "--depth", depth, 0, 1000,
              "Depth of that comparison (default: what a few seconds allow)");
    command.add_flag("--record", record, "Mark an imported machine's file as proven, if it is");
    AddResources(command, resources);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    TAQUIN_ASSIGN_OR_RETURN(Machine machine, LoadMachineWithin(file, resources.memory));
    if (size)
      TAQUIN_RETURN_IF_ERROR(At("--size", CheckMachineIsFor(machine, MachinePuzzle().space())));
    std::ostringstream report;
    const absl::StatusOr<bool> proven =
        verify::VerifyMachine(machine, size.value_or(machine.info().spec.size),
                              depth < 0 ? std::nullopt : std::optional(depth), resources, report);
    program.out() << report.str();
    if (!record || !proven.value_or(false) || machine.info().spec.rule != Rule::kImported)
      return proven.status();
    machine.set_proven(true);
    return machine.Save(file);
  }
};

}  // namespace

void AddVerifyCommand(Program& program) {
  program.Add<VerifyCommand>("verify", "Check that a machine loses no shortest path");
}

}  // namespace taquin
