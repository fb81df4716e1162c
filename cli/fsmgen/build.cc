#include "cli/framework/puzzle_flags.h"
#include "cli/fsmgen/commands.h"
#include "fsmgen/generate.h"
#include "fsmgen/level_store.h"
#include "fsmgen/machine_summary.h"
#include "fsmgen/permutation/generate.h"

namespace taquin {
namespace {

struct BuildCommand {
  MachineSpec spec;
  BuildResources resources;
  std::filesystem::path output;
  bool keep_shortest = false;
  bool no_cache = false;
  PuzzleFlags puzzle_flags;
  bool words_only = false;
  const CLI::Option* depth = nullptr;

  void Declare(CLI::App& command) {
    AddSize(command, spec.size, "Board size");
    depth = AddNumber(command, "--depth", spec.depth, 0, Word::kMaxLength,
                      "Length of the longest forbidden word");
    AddParsed(command, "--max-states", spec.max_states, ParseStates,
              "Only the words that do most within so many states, like 30k")
        ->type_name("N");
    auto* file =
        command.add_option("-o,--output", output, "Where to write it (default: the cache)")
            ->type_name("FILE");
    auto* rule = AddChoice(command, "--rule", spec.rule, kRuleNames, "Which equivalent word wins")
                     ->type_name("shortlex|tightest");
    AddParsed(command, "--order", spec.order, ParseMoveOrder, "Order of the moves")
        ->default_str("udlr");
    command.add_flag("--keep-shortest", keep_shortest, "Keep every optimal solution")
        ->excludes(rule);
    command.add_flag("--no-cache", no_cache, "Neither read nor keep finished levels")->needs(file);
    auto* puzzle = puzzle_flags.Declare(
        command, {"--size", "--max-states", "--rule", "--order", "--keep-shortest"});
    command.add_flag("--words-only", words_only, "Leave out the rule for commuting moves")
        ->needs(puzzle);
    AddResources(command, resources);
  }

  absl::StatusOr<Machine> Make(const MachinePuzzle& puzzle, const Cache& cache,
                               bool into_cache) const {
    if (puzzle.moves != nullptr) {
      return into_cache ? CachedPuzzleMachine(puzzle, spec.depth, cache, resources)
                        : GeneratePuzzleMachine(puzzle, spec.depth, resources);
    }
    return into_cache ? CachedMachine(spec, cache, resources)
                      : GenerateMachine(spec, resources, no_cache ? nullptr : &cache);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    TAQUIN_ASSIGN_OR_RETURN(const auto puzzle, puzzle_flags.LoadUnlessSized(program));
    if (depth->count() == 0 && spec.max_states == 0)
      return BadInput(puzzle ? "--depth is required" : "--depth or --max-states is required");
    if (keep_shortest) spec.rule = Rule::kKeepShortest;
    const MachinePuzzle wanted = {puzzle ? puzzle->moves : nullptr, !words_only};
    const std::string name =
        puzzle ? PuzzleMachineFileName(wanted, spec.depth) : MachineFileName(spec);
    const Cache cache = Cache::Default();
    const bool into_cache = output.empty();
    if (into_cache) {
      cache.Create();
      output = cache.PathOf(name);
    }
    if (!into_cache || !cache.Has(name)) TAQUIN_RETURN_IF_ERROR(CheckWritable(output));
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine, Make(wanted, cache, into_cache));
    if (!into_cache || !cache.Has(name)) TAQUIN_RETURN_IF_ERROR(machine.Save(output));
    program.out() << output.string() << ": " << DescribeMachine(machine) << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddBuildCommand(Program& program) { program.Add<BuildCommand>("build", "Generate a machine"); }

}  // namespace taquin
