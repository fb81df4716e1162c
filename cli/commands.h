#pragma once

#include "fsmgen/commands/program.h"

namespace taquin {

void AddSolveCommand(Program& program);
void AddCompareCommand(Program& program);
void AddBranchingCommand(Program& program);
void AddTablesCommand(Program& program);
void AddCheckCommand(Program& program);
void AddScrambleCommand(Program& program);
void AddSpheresCommand(Program& program);

}  // namespace taquin
