#pragma once

#include "fsmgen/commands/program.h"

namespace taquin {

void AddBuildCommand(Program& program);
void AddInfoCommand(Program& program);
void AddExportCommand(Program& program);

}  // namespace taquin
