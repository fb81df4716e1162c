#pragma once

#include "cli/framework/program.h"

namespace taquin {

// Each function registers one subcommand of `fsmgen`.
void AddBuildCommand(Program& program);
void AddInfoCommand(Program& program);
void AddExportCommand(Program& program);
void AddImportCommand(Program& program);
void AddVerifyCommand(Program& program);
void AddExplainCommand(Program& program);

inline void AddMachineFile(CLI::App& command, std::filesystem::path& file) {
  command.add_option("FILE", file, "A machine")->required()->type_name("");
}

}  // namespace taquin
