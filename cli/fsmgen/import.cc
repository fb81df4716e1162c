#include "cli/framework/outputs.h"
#include "cli/framework/puzzle_flags.h"
#include "cli/fsmgen/commands.h"
#include "formats/text_input.h"
#include "fsmgen/machine_summary.h"
#include "fsmgen/word_list.h"

namespace taquin {
namespace {

struct ImportCommand {
  std::string list;
  MachineRecipe recipe;
  PuzzleFlags puzzle_flags;
  std::filesystem::path output;
  bool no_proof = false;
  BuildResources resources;
  const CLI::App* parsed = nullptr;

  void Declare(CLI::App& command) {
    parsed = &command;
    command.add_option("WORDS", list, "A list of forbidden words, or - for standard input")
        ->required()
        ->type_name("");
    AddSize(command, recipe.spec.size, "The board size that the words are for");
    puzzle_flags.Declare(command, {"--size"});
    puzzle_flags.DeclareOrder(command);
    puzzle_flags.DeclareWordsOnly(command);
    command.add_option("-o,--output", output, "Where to write the machine")
        ->required()
        ->type_name("FILE");
    command.add_flag("--no-proof", no_proof, "Do not look for a proof of safety");
    AddResources(command, resources);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    TAQUIN_RETURN_IF_ERROR(puzzle_flags.Complete(program, recipe));
    TAQUIN_RETURN_IF_ERROR(CheckWritable(output));
    TAQUIN_RETURN_IF_ERROR(CheckReplacesNoInput(*parsed, "-o", output));
    TAQUIN_ASSIGN_OR_RETURN(const auto input, OpenText(list));
    TAQUIN_ASSIGN_OR_RETURN(std::vector<Word> words,
                            ReadWordList(*input, NameOfText(list), recipe.puzzle.space()));
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine,
                            ImportMachine(std::move(words), recipe, !no_proof, resources));
    TAQUIN_RETURN_IF_ERROR(machine.Save(output));
    program.out() << output.string() << ": " << DescribeMachine(machine) << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddImportCommand(Program& program) {
  program.Add<ImportCommand>("import", "Compile a list of words from another tool");
}

}  // namespace taquin
