#include "cli/framework/outputs.h"
#include "cli/framework/puzzle_flags.h"
#include "cli/fsmgen/commands.h"
#include "fsmgen/generate.h"
#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

struct BuildCommand {
  MachineRecipe recipe;
  BuildResources resources;
  std::filesystem::path output;
  bool keep_shortest = false;
  bool no_cache = false;
  PuzzleFlags puzzle_flags;
  const CLI::Option* depth = nullptr;
  const CLI::App* parsed = nullptr;

  void Declare(CLI::App& command) {
    parsed = &command;
    MachineSpec& spec = recipe.spec;
    AddSize(command, spec.size, "Board size");
    depth = AddNumber(command, "--depth", spec.depth, 0, Word::kMaxLength,
                      "Length of the longest forbidden word");
    AddParsed(command, "--max-states", spec.max_states, ParseStates,
              "Only the words that do most within so many minimal states, like 30k")
        ->type_name("N");
    auto* file =
        command.add_option("-o,--output", output, "Where to write it (default: the cache)")
            ->type_name("FILE");
    auto* rule = AddChoice(command, "--rule", spec.rule, kRuleNames, "Which equivalent word wins")
                     ->type_name("shortlex|tightest");
    command.add_flag("--keep-shortest", keep_shortest, "Keep every optimal solution")
        ->excludes(rule);
    command.add_flag("--no-cache", no_cache, "Neither read nor keep finished levels")->needs(file);
    puzzle_flags.Declare(command, {"--size"});
    puzzle_flags.DeclareOrder(command);
    puzzle_flags.DeclareWordsOnly(command);
    AddResources(command, resources);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    TAQUIN_RETURN_IF_ERROR(puzzle_flags.Complete(program, recipe));
    if (depth->count() == 0 && recipe.spec.max_states == 0)
      return BadInput("--depth or --max-states is required");
    if (keep_shortest) recipe.spec.rule = Rule::kKeepShortest;
    const std::string name = recipe.FileName();
    TAQUIN_RETURN_IF_ERROR(CheckReplacesNoInput(*parsed, "-o", output));
    const Cache cache = Cache::Default();
    const bool into_cache = output.empty();
    if (into_cache) {
      cache.Create();
      output = cache.PathOf(name);
    }
    if (!into_cache || !cache.Has(name)) TAQUIN_RETURN_IF_ERROR(CheckWritable(output));
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine,
                            into_cache
                                ? LoadOrBuildMachine(recipe, cache, resources)
                                : BuildMachine(recipe, resources, no_cache ? nullptr : &cache));
    if (!into_cache || !cache.Has(name)) TAQUIN_RETURN_IF_ERROR(machine.Save(output));
    program.out() << output.string() << ": " << DescribeMachine(machine) << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddBuildCommand(Program& program) { program.Add<BuildCommand>("build", "Generate a machine"); }

}  // namespace taquin
