#pragma once

#include "fsmgen/commands/program.h"

namespace taquin {

void AddSolveCommand(Program& program);
void AddCompareCommand(Program& program);
void AddBranchingCommand(Program& program);
void AddTablesCommand(Program& program);

}  // namespace taquin
