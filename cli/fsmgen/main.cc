#include "cli/fsmgen/commands.h"

int main(int argc, char** argv) {
  taquin::Program program("fsmgen", "Builds the machines that let a search skip redundant moves.");
  taquin::AddBuildCommand(program);
  taquin::AddInfoCommand(program);
  taquin::AddExportCommand(program);
  taquin::AddImportCommand(program);
  taquin::AddVerifyCommand(program);
  taquin::AddExplainCommand(program);
  return program.Run(argc, argv);
}
