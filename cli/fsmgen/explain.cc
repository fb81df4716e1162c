#include <sstream>

#include "cli/framework/puzzle_flags.h"
#include "cli/fsmgen/commands.h"
#include "fsmgen/verify/permutation/report.h"
#include "fsmgen/verify/report.h"

namespace taquin {
namespace {

struct ExplainCommand {
  std::string text;
  PuzzleFlags puzzle_flags;
  uint64_t memory = BuildResources().memory;
  std::filesystem::path file;
  MoveOrder order = kMoves;

  void Declare(CLI::App& command) {
    command
        .add_option("WORD", text, "Moves of the blank, like rdlurd, or a puzzle's, like \"R U2\"")
        ->required()
        ->type_name("");
    auto* machine =
        command
            .add_option("FILE,--fsm", file, "A machine (default: the rule shortlex at any depth)")
            ->type_name("");
    AddParsed(command, "--order", order, ParseMoveOrder, "Order of the moves, without a machine")
        ->default_str("udlr")
        ->excludes(machine);
    puzzle_flags.Declare(command, {"--order"});
    AddMemory(command, memory);
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const auto puzzle, puzzle_flags.Load(program));
    std::optional<Machine> loaded;
    if (!file.empty()) {
      TAQUIN_ASSIGN_OR_RETURN(loaded, Machine::Load(file));
      if (puzzle) TAQUIN_RETURN_IF_ERROR(CheckMachineIsFor(*loaded, puzzle->moves.get()));
    }
    const Machine* const machine = loaded ? &*loaded : nullptr;
    const MoveSet* const moves = puzzle   ? puzzle->moves.get()
                                 : loaded ? loaded->puzzle().moves.get()
                                          : nullptr;
    const absl::StatusOr<Path> word = moves != nullptr ? moves->Parse(text) : ParsePath(text);
    TAQUIN_RETURN_IF_ERROR(At("WORD", word.status()));
    if (word->empty() || word->size() > Word::kMaxLength)
      return BadInput("WORD has ", word->size(), " moves; give 1 to ", Word::kMaxLength);
    if (moves != nullptr) {
      std::ostringstream answer;
      TAQUIN_RETURN_IF_ERROR(
          verify::ExplainPuzzleWord(*word, *moves, machine, memory, answer, program.reporter()));
      program.out() << answer.str();
      return absl::OkStatus();
    }
    verify::Explain(*word, machine, loaded ? loaded->info().spec.order : order, program.out());
    return absl::OkStatus();
  }
};

}  // namespace

void AddExplainCommand(Program& program) {
  program.Add<ExplainCommand>("explain", "Say whether a word is forbidden, and draw why");
}

}  // namespace taquin
