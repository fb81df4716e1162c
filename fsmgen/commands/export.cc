#include "engine/fsm/machine.h"
#include "fsmgen/commands/commands.h"

namespace taquin {
namespace {

struct ExportCommand {
  std::filesystem::path file;

  void Declare(CLI::App& command) {
    command.add_option("FILE", file, "A machine")->required()->type_name("");
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine, Machine::Load(file));
    std::ostream& out = program.out();
    for (const Word word : machine.words()) out << ToString(word) << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddExportCommand(Program& program) {
  program.Add<ExportCommand>("export", "Print a machine's forbidden words");
}

}  // namespace taquin
