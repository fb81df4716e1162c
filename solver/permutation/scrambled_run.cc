#include "solver/permutation/scrambled_run.h"

#include "engine/permutation/searches.h"
#include "fsmgen/permutation/generate.h"

namespace taquin {

absl::Status CheckRequestSuits(const PermutationPuzzle& puzzle, const Request& request) {
  if (request.algorithm == Algorithm::kIda)
    return BadInput(puzzle.name(), " has no heuristics; it takes iddfs, bfs and bibfs");
  if (request.direction.value_or(Direction::kForward) != Direction::kForward)
    return BadInput("--direction is for sliding tiles");
  return CheckPositionOptions(
      *puzzle.moves, {.algorithm = request.algorithm,
                      .kernel = request.kernel,
                      .solutions = request.solutions,
                      .skip_ancestors = request.ControlsDuplicates() && !request.UsesMachine(),
                      .tracer = request.tracer,
                      .weight = request.weight});
}

absl::StatusOr<RunRecord> RunScrambled(const Run& asked, const Runner& runner) {
  Run run = asked;
  Request& request = run.request;
  const Scrambled& scrambled = *run.instance.scrambled;
  if (request.algorithm == Algorithm::kIda && request.heuristic.is_auto())
    request.algorithm = Algorithm::kIddfs;
  TAQUIN_RETURN_IF_ERROR(CheckRequestSuits(*scrambled.puzzle, request));

  const Machine* machine = nullptr;
  if (request.UsesMachine()) {
    request.duplicates = MachineForPuzzle(*request.machine(), *scrambled.puzzle);
    TAQUIN_ASSIGN_OR_RETURN(machine, runner.store().Get(*request.machine(), *scrambled.puzzle));
  }
  SolveOptions options = runner.OptionsFor(request);
  options.machine = machine;
  const Cancellation::Listener listener(runner.cancellation());
  TAQUIN_ASSIGN_OR_RETURN(SearchResult result,
                          SolvePosition(*scrambled.puzzle, scrambled.position(), options));
  if (result.status == SearchStatus::kUnsolvable)
    return CheckFailed("the scramble can be undone, but the machine rejects every way");
  RunRecord record = RecordOf(run, std::move(result));
  record.fsm = request.FsmName();
  record.fsm_is_file = request.FsmIsFile();
  record.proven = machine == nullptr || machine->info().proven;
  return record;
}

MachineChoice MachineForPuzzle(const MachineChoice& asked, const PermutationPuzzle& puzzle) {
  if (asked.kind != MachineChoice::Kind::kDefault) return asked;
  return MachineChoice::OfDepth(UsualPuzzleDepth(*puzzle.moves));
}

std::vector<MachineChoice> MachinesToCompare(const PermutationPuzzle& puzzle) {
  const int deepest = UsualPuzzleDepth(*puzzle.moves);
  std::vector<MachineChoice> machines;
  for (const int depth : {2, (3 + deepest) / 2, deepest}) {
    if (machines.empty() || machines.back().depth < depth)
      machines.push_back(MachineChoice::OfDepth(depth));
  }
  return machines;
}

}  // namespace taquin
