// Measures what each technique of the pattern database search gains: solves the positions on one
// thread, enabling one more technique each time.
// usage: pattern_gains PUZZLE HEURISTIC FILE
#include <iostream>

#include "engine/permutation/searches.h"
#include "formats/permutation/puzzle_position.h"
#include "formats/permutation/puzzle_reader.h"
#include "solver/permutation/puzzle_heuristics.h"
#include "solver/solver.h"

namespace taquin {
namespace {

struct Setting {
  const char* name;
  PatternTechniques techniques;
  MachineChoice machine;
  KernelKind kernel = KernelKind::kAuto;
};

void MeasureGains(const std::string& name, const std::string& heuristic, const std::string& file) {
  Solver solver;
  const auto puzzle = LoadPuzzle({name}).value();
  const std::vector<Instance> instances = ReadBoards({.file = file, .puzzle = puzzle}).value();
  const auto model = std::make_shared<const PuzzleModel>(*puzzle, true);
  const PuzzleHeuristics::Tables tables =
      solver.store()
          .StateOf<PuzzleHeuristics>()
          .TablesOf(HeuristicChoice::Named(heuristic), *puzzle, {})
          .value();
  const MachineChoice shallow = MachineChoice::OfDepth(2);
  Table table = {{{"technique", "technique"},
                  {"completed", "completed", Style::kCount},
                  {"generated", "generated", Style::kCount},
                  {"seconds", "time", Style::kDuration}},
                 {}};
  for (const Setting& setting : std::vector<Setting>{
           {"one view, the machine of depth 2", {false, false, false, false}, shallow},
           {"all views", {true, false, false, false}, shallow},
           {"the inverse", {true, true, false, false}, shallow},
           {"idle moves", {true, true, true, false}, shallow},
           {"both ends", {}, shallow},
           {"the machine of depth 5", {}, MachineChoice::OfDepth(5)},
           {"the same in the reference kernel",
            {},
            MachineChoice::OfDepth(5),
            KernelKind::kReference}}) {
    const Machine* const machine =
        solver.store().MachineFor(setting.machine, {{}, {puzzle->moves}}).value();
    const PermutationPatterns patterns =
        PermutationPatterns(model, FindSymmetries(*model), tables, setting.techniques)
            .ForMachine(*machine);
    SearchResult sum;
    for (const Instance& instance : instances) {
      const SearchResult result =
          SolvePosition(*puzzle, ScrambledIn(instance).position(),
                        {.heuristic = &patterns, .machine = machine, .kernel = setting.kernel})
              .value();
      sum.completed += result.completed;
      sum.nodes += result.nodes;
      sum.seconds += result.seconds;
    }
    table.rows.push_back({setting.name, sum.completed.generated, sum.nodes.generated, sum.seconds});
  }
  WriteTable(table, TableFormat::kJson, std::cout);
}

}  // namespace
}  // namespace taquin

int main(int count, char** words) {
  if (count == 4) taquin::MeasureGains(words[1], words[2], words[3]);
  if (count != 4) std::cerr << "usage: pattern_gains PUZZLE HEURISTIC FILE\n";
  return count == 4 ? 0 : 2;
}
