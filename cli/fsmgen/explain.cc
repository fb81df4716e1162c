#include <sstream>

#include "cli/framework/puzzle_flags.h"
#include "cli/fsmgen/commands.h"
#include "fsmgen/machine_domain.h"

namespace taquin {
namespace {

struct ExplainCommand {
  std::string text;
  PuzzleFlags puzzle_flags;
  uint64_t memory = BuildResources().memory;
  std::filesystem::path file;

  void Declare(CLI::App& command) {
    command
        .add_option("WORD", text, "Moves of the blank, like rdlurd, or a puzzle's, like \"R U2\"")
        ->required()
        ->type_name("");
    auto* machine =
        command
            .add_option("FILE,--fsm", file, "A machine (default: the rule shortlex at any depth)")
            ->type_name("");
    puzzle_flags.Declare(command, {});
    puzzle_flags.DeclareOrder(command);
    command.get_option("--order")->excludes(machine);
    AddMemory(command, memory);
  }

  absl::Status Run(Program& program) const {
    MachineRecipe recipe;
    TAQUIN_RETURN_IF_ERROR(puzzle_flags.Complete(program, recipe, false));
    std::optional<Machine> loaded;
    if (!file.empty()) {
      TAQUIN_ASSIGN_OR_RETURN(loaded, Machine::Load(file));
      const bool names_puzzle = !recipe.puzzle.space().on_board();
      if (names_puzzle) TAQUIN_RETURN_IF_ERROR(CheckMachineIsFor(*loaded, recipe.puzzle.space()));
      recipe = {loaded->info().spec, names_puzzle ? recipe.puzzle : loaded->puzzle()};
    }
    const Machine* const machine = loaded ? &*loaded : nullptr;
    const absl::StatusOr<Path> word = recipe.puzzle.space().Parse(text);
    TAQUIN_RETURN_IF_ERROR(At("WORD", word.status()));
    if (word->empty() || word->size() > Word::kMaxLength)
      return BadInput("WORD has ", word->size(), " moves; give 1 to ", Word::kMaxLength);
    std::ostringstream answer;
    TAQUIN_RETURN_IF_ERROR(ExplainWord(
        {*word, recipe, machine, {.memory = memory, .reporter = &program.reporter()}}, answer));
    program.out() << answer.str();
    return absl::OkStatus();
  }
};

}  // namespace

void AddExplainCommand(Program& program) {
  program.Add<ExplainCommand>("explain", "Say whether a word is forbidden, and draw why");
}

}  // namespace taquin
