// Runs one real iteration of a korf50 board, then simulates its schedule on many cores: each core
// asks for a subtree whenever it ends one, and a subtree takes as long as it has nodes.
// usage: simulate_schedule BOARD BOUND [HEURISTIC]
#include <iostream>
#include <queue>

#include "formats/table.h"
#include "solver/solver.h"

namespace taquin {
namespace {

double Efficiency(const std::vector<Subtree>& subtrees, uint64_t cores) {
  using Request = std::pair<uint64_t, uint64_t>;  // when, and by which core
  std::priority_queue<Request, std::vector<Request>, std::greater<>> requests;
  for (uint64_t core = 0; core < cores * kSubtreesInFlight; ++core)
    requests.emplace(0, core % cores);
  std::vector<uint64_t> busy_until(cores);
  uint64_t work = 0;
  uint64_t end = 0;
  for (const Subtree& subtree : subtrees) {
    const uint64_t core = requests.top().second;
    const uint64_t finish = busy_until[core] += subtree.nodes.generated;
    requests.pop();
    requests.emplace(finish, core);
    work += subtree.nodes.generated;
    end = std::max(end, finish);
  }
  return static_cast<double>(work) / static_cast<double>(end * cores);
}

void Simulate(const std::string& board, int bound, const std::string& heuristic) {
  Solver solver;
  const IdRanges only = IdRanges::Parse(board).value();
  const Puzzle puzzle = ReadBoards({.set = "korf50", .only = only}).value()[0].puzzle;
  const LoadedConfiguration loaded = solver
                                         .Load({.puzzle = {puzzle.goal, puzzle.goal}},
                                               {.heuristic = HeuristicChoice::Named(heuristic)})
                                         .value();
  Table table = {{{"cores", "simulated cores", Style::kCount},
                  {"nodes", "nodes", Style::kCount},
                  {"subtrees", "subtrees", Style::kCount},
                  {"largest", "largest", Style::kCount},
                  {"efficiency", "efficiency", Style::kPercent}},
                 {}};
  for (const int cores : {64, 1024}) {
    // As many threads as cores, so that the iteration is split as it would be there.
    IdaState state;
    IdaStar(SearchTree{puzzle, dynamic_cast<const Heuristic&>(*loaded.heuristic), *loaded.machine},
            {.threads = cores, .limits = {.max_depth = bound}, .hooks = {&state}});
    const SplitIteration& split = state.current;
    if (split.solution || split.subtrees.empty()) {
      std::cerr << "choose a bound below the board's length, and above its estimate\n";
      return;
    }
    const uint64_t largest = std::ranges::max(split.subtrees, {}, [](const Subtree& s) {
                               return s.nodes.generated;
                             }).nodes.generated;
    table.rows.push_back({static_cast<uint64_t>(cores), split.DoneNodes().generated,
                          uint64_t{split.subtrees.size()}, largest,
                          Efficiency(split.subtrees, cores)});
  }
  std::cout << "A simulation, from the measured subtree sizes of korf50 board " << board
            << " at bound " << bound << ". Splitting and messages are not simulated.\n\n";
  WriteTable(table, TableFormat::kMarkdown, std::cout);
}

}  // namespace
}  // namespace taquin

int main(int argc, char** argv) {
  if (argc != 3 && argc != 4) {
    std::cerr << "usage: simulate_schedule BOARD BOUND [HEURISTIC]\n";
    return 2;
  }
  taquin::Simulate(argv[1], std::atoi(argv[2]), argc == 4 ? argv[3] : "collection");
}
