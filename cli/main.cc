#include "cli/commands.h"

int main(int argc, char** argv) {
  taquin::Program program("taquin",
                          "Solves sliding-tile puzzles optimally, and compares searches.");
  taquin::AddSolveCommand(program);
  taquin::AddCompareCommand(program);
  taquin::AddBranchingCommand(program);
  taquin::AddTablesCommand(program);
  taquin::AddCheckCommand(program);
  taquin::AddScrambleCommand(program);
  taquin::AddSpheresCommand(program);
  return program.Run(argc, argv);
}
