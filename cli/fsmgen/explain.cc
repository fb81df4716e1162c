#include "cli/fsmgen/commands.h"
#include "fsmgen/verify/report.h"

namespace taquin {
namespace {

struct ExplainCommand {
  Path word;
  std::filesystem::path file;
  MoveOrder order = kMoves;

  void Declare(CLI::App& command) {
    AddParsed(command, "WORD", word, ParsePath, "Moves of the blank, like rdlurd")
        ->required()
        ->type_name("");
    auto* machine =
        command
            .add_option("FILE,--fsm", file, "A machine (default: the rule shortlex at any depth)")
            ->type_name("");
    AddParsed(command, "--order", order, ParseMoveOrder, "Order of the moves, without a machine")
        ->default_str("udlr")
        ->excludes(machine);
  }

  absl::Status Run(Program& program) const {
    if (word.empty() || word.size() > Word::kMaxLength)
      return BadInput("WORD has ", word.size(), " moves; give 1 to ", Word::kMaxLength);
    if (file.empty()) {
      verify::Explain(word, nullptr, order, program.out());
    } else {
      TAQUIN_ASSIGN_OR_RETURN(const Machine machine, Machine::Load(file));
      verify::Explain(word, &machine, machine.info().spec.order, program.out());
    }
    return absl::OkStatus();
  }
};

}  // namespace

void AddExplainCommand(Program& program) {
  program.Add<ExplainCommand>("explain", "Say whether a word is forbidden, and draw why");
}

}  // namespace taquin
