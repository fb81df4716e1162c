#pragma once

#include "cli/framework/program.h"
#include "cli/taquin/run.h"

namespace taquin {

// Each function registers one subcommand of `taquin`. `cluster` is null without MPI.
void AddSolveCommand(Program& program, Cluster* cluster);
void AddCompareCommand(Program& program, Cluster* cluster);
void AddEstimateCommand(Program& program);
void AddBranchingCommand(Program& program);
void AddTablesCommand(Program& program);
void AddCheckCommand(Program& program);
void AddScrambleCommand(Program& program);
void AddSpheresCommand(Program& program);

}  // namespace taquin
