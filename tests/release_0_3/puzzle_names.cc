// Uses every name that the manual of release 0.3 adds, and members of its types. Its argument is a
// scratch folder.
#include <fstream>
#include <iostream>

#include "engine/heuristics/heuristic.h"
#include "engine/io/puzzle_reader.h"
#include "engine/io/result_writer.h"
#include "engine/permutation/searches.h"
#include "engine/puzzle/board.h"
#include "engine/search/solve.h"
#include "engine/search/spheres.h"
#include "fsmgen/generate.h"
#include "fsmgen/permutation/generate.h"
#include "solver/solver.h"

namespace taquin {
namespace {

void ShowEngine(const Cache& cache) {
  const auto ring = PermutationPuzzle::Make("ring", {{1, 2, 3, 4, 0}, {1, 0, 2, 3, 4}}, {"L", "X"},
                                            {{0, 1, 2, 3, 4}, {4, 3, 2, 1, 0}})
                        .value();
  const MoveSet& moves = *ring->moves;
  const Path scramble = moves.Parse("L2 X L X").value();
  const Position start = ring->After(scramble);
  std::cout << ring->name() << ' ' << moves.puzzle_name() << ' ' << moves.Spell(scramble) << ' '
            << moves.size() << ' ' << moves.points() << ' ' << moves.names()[1] << ' '
            << moves.InverseOf(Move{0}).has_value() << ' ' << ring->IsSolved(start) << ' '
            << (moves.After(ring->goals[0], scramble) == start) << ' ' << moves.fingerprint() << ' '
            << PermutationPuzzle::Make("plain", {{1, 0}}).value()->moves->names()[0] << '\n';
  const Machine words = GeneratePuzzleMachine({ring->moves, false}, 6).value();
  const Machine cached = CachedPuzzleMachine({ring->moves}, 8, cache).value();
  const Machine all = Machine::AcceptAll(ring->moves);
  for (const Machine* machine : {&words, &cached, &all}) {
    const SearchResult result = SolvePosition(*ring, start, {.machine = machine}).value();
    std::cout << machine->PuzzleName() << ' ' << machine->rows() << ' ' << machine->moves() << ' '
              << machine->puzzle().commuting << ' ' << machine->puzzle().moves->size() << ' '
              << machine->info().spec.depth << ' ' << machine->Hash() << ' '
              << machine->Accepts(scramble) << ' ' << machine->Spell(result.moves) << ' '
              << result.completed.generated << '\n';
  }
  const Spheres spheres = CountSpheres(*ring, start, {.max_depth = 4});
  std::cout << SolvePosition(*ring, start, {Algorithm::kBfs}).value().moves.size() << ' '
            << spheres.boards.back() << ' ' << spheres.farthest.size() << ' '
            << (spheres.limit == Limit::kDepth) << '\n';
}

void ShowScrambles(Solver& solver) {
  const auto cube = LoadPuzzle({"cube2", {"U", "R"}, true}).value();
  std::ofstream("scrambles.txt") << "U R2\nR' U' R U\n";
  std::vector<Instance> all = ReadBoards({.file = "scrambles.txt", .puzzle = cube}).value();
  all.push_back(ReadBoards({.board = "U U R", .puzzle = cube}).value()[0]);
  all.push_back({.id = 9, .scrambled = Scrambled{cube, {Move{0}, Move{2}}}});
  const std::vector<RunRecord> records =
      solver.SolveAll(all, {.duplicates = MachineChoice::OfDepth(4)}).value();
  for (const RunRecord& record : records) {
    const Instance& instance = record.instance;
    std::cout << instance.id << ' ' << instance.SizeText() << ' ' << instance.StartText() << ' '
              << instance.GoalText() << ' ' << instance.scrambled->moves.size() << ' '
              << (instance.permutation_puzzle() == cube.get()) << ' ' << instance.CanBeSolved()
              << ' ' << kAlgorithmNames[record.algorithm] << ' ' << record.fsm << ' '
              << cube->moves->Spell(record.result.moves) << ' ' << record.result.completed.generated
              << '\n';
  }
  std::cout << solver.store().Get(MachineChoice::OfDepth(3), *cube).value()->rows() << '\n';
}

void ShowTiles(Solver& solver) {
  const Puzzle puzzle = ParsePuzzle("8 6 7/2 5 4/3 0 1", "last").value();
  const auto machine = std::make_shared<Machine>(GenerateMachine({{3, 3}, 8}).value());
  const Request request = {.heuristic = HeuristicChoice::Named("linear-conflict"),
                           .duplicates = MachineChoice::InMemory(machine, "mine")};
  const RunRecord record = solver.Solve(puzzle, request).value();
  const Equipment equipment = solver.EquipFor(puzzle, request).value();
  std::cout << record.fsm << ' ' << record.result.completed.generated << ' '
            << MachineChoice::InMemory(machine).name() << ' '
            << Estimate(*equipment.heuristic, puzzle.start) << ' ' << equipment.machine->rows()
            << ' ' << std::holds_alternative<LinearConflict>(*equipment.heuristic) << ' '
            << (machine->puzzle().moves == nullptr) << ' ' << ToString(machine->info().spec.size)
            << '\n';
  Cancellation cancellation;
  cancellation.Cancel();
  std::cout << GenerateMachine({{4, 4}, 12},
                               {.deadline = Deadline(kForEver, &cancellation.requested())})
                   .ok()
            << '\n';
}

}  // namespace
}  // namespace taquin

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const taquin::Cache cache(argv[1]);
  taquin::Solver solver({.cache = cache});
  taquin::ShowEngine(cache);
  taquin::ShowScrambles(solver);
  taquin::ShowTiles(solver);
}
