// Uses every name that the manual of release 0.2 adds. Its argument is a scratch folder.
#include <fstream>
#include <iostream>

#include "fsmgen/generate.h"
#include "solver/solver.h"

namespace taquin {
namespace {

struct Counter : Reporter {
  void Note(const std::string& /*text*/) override { ++heard; }
  void Progress(const std::string& /*text*/) override { ++heard; }
  std::atomic<int> heard = 0;
};

void Show(const RunRecord& record) {
  std::cout << record.instance.id << ' ' << record.heuristic << ' ' << record.fsm << ' '
            << (record.direction == Direction::kBackward) << ' ' << record.result.moves.size()
            << ' ' << record.result.completed.generated << '\n';
}

void ShowRequests(Solver& solver, const Puzzle& puzzle) {
  const HeuristicChoice manhattan = HeuristicChoice::Named("manhattan");
  GenerateMachine({{3, 3}, 8, Rule::kShortlex, kMoves, 50}).value().Save("own.fsm").IgnoreError();
  for (const MachineChoice& machine : {MachineChoice(), MachineChoice::OfDepth(4),
                                       MachineChoice::OfStates(60), MachineChoice::File("own.fsm")})
    Show(solver.Solve(puzzle, {.heuristic = manhattan, .duplicates = machine}).value());
  for (const Direction direction : {Direction::kForward, Direction::kBackward, Direction::kAuto}) {
    Show(solver
             .Solve(puzzle, {.algorithm = Algorithm::kIda,
                             .heuristic = HeuristicChoice::Named("strips"),
                             .duplicates = MachineChoice::None(),
                             .kernel = KernelKind::kPortable,
                             .threads = 2,
                             .limits = {.seconds = 600},
                             .solutions = Solutions::kFirst,
                             .direction = direction,
                             .weight = 1})
             .value());
  }
  Show(solver.Solve(puzzle, {.algorithm = Algorithm::kBeam, .width = 50}).value());
  Show(solver
           .Solve(ReadBoards({.board = "1 2/0 3"}).value()[0],
                  {Algorithm::kIddfs, {}, AncestorSet()})
           .value());
  std::cout << solver.Equip(puzzle.goal, {}).value().request.HeuristicName() << ' '
            << Estimate(*solver.heuristics().Get(manhattan, puzzle.goal).value(), puzzle.start)
            << ' ' << solver.machines().Get(MachineChoice::OfDepth(4), {3, 3}).value()->rows()
            << '\n';
}

void ShowLists(Solver& solver) {
  std::ofstream("boards.txt") << "1 2/0 3\n0 2/1 3\n";
  const std::vector<Instance> boards = ReadBoards({.file = "boards.txt"}).value();
  const Request request = {.heuristic = HeuristicChoice::Named("manhattan")};
  const std::vector<RunRecord> records =
      solver.SolveAll(boards, request, {.checkpoint = "list.ckpt", .checkpoint_interval = 5})
          .value();
  for (const RunRecord& record : records) Show(record);

  const std::vector<Instance> graded = ReadBoards({.set = "graded"}).value();
  size_t given = 0;
  int finished = 0;
  const auto next = [&] {
    return given < 3 ? std::optional(Run{graded[given++], request}) : std::nullopt;
  };
  const auto done = [](const Run& /*run*/, const RunRecord& record) {
    Show(record);
    return absl::OkStatus();
  };
  const JobOptions job = {.on_finish =
                              [&](const Run& /*run*/, const RunRecord& /*record*/) {
                                ++finished;
                                return absl::OkStatus();
                              },
                          .has_next_now = [] { return true; }};
  std::cout << solver.SolveEach(next, done, job).ok() << ' ' << finished << '\n';
}

}  // namespace
}  // namespace taquin

int main(int argc, char** argv) {
  using namespace taquin;
  if (argc != 2) return 2;
  Counter counter;
  Cancellation cancellation;
  const SolverOptions options = {
      .cache = Cache(argv[1]),
      .resources = BuildResources{.threads = 2, .memory = 1 << 30, .reporter = &counter},
      .cancellation = &cancellation};
  Solver solver(options);
  const Puzzle puzzle = ParsePuzzle("8 6 7/2 5 4/3 0 1", "last").value();
  ShowRequests(solver, puzzle);
  ShowLists(solver);
  solver.cancellation().Cancel();
  std::cout << (solver.Solve(puzzle).value().result.limit == Limit::kInterrupt) << '\n';
  solver.cancellation().Reset();
  std::cout << solver.Solve(puzzle).value().result.moves.size() << ' ' << (counter.heard > 0) << ' '
            << Cache::Default().folder().empty() << '\n';
}
