#include "cli/taquin/commands.h"

namespace taquin {

int RunTaquin(int argc, char** argv, Cluster* cluster) {
  Program program("taquin", "Solves sliding-tile puzzles optimally, and compares searches.");
  AddSolveCommand(program, cluster);
  AddCompareCommand(program, cluster);
  AddEstimateCommand(program);
  AddBranchingCommand(program);
  AddTablesCommand(program);
  AddCheckCommand(program);
  AddScrambleCommand(program);
  AddSpheresCommand(program);
  return program.Run(argc, argv);
}

}  // namespace taquin
