#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "cli/framework/terminal_reporter.h"
#include "cli/taquin/run.h"

namespace {

// Open MPI's mpirun sets the first of these, and launchers such as srun the others.
bool IsOneOfSeveralRanks() {
  const auto above_one = [](const char* name) {
    return std::getenv(name) != nullptr && std::atoi(std::getenv(name)) > 1;
  };
  return above_one("OMPI_COMM_WORLD_SIZE") || above_one("PMI_SIZE") ||
         (std::getenv("PMIX_RANK") != nullptr && above_one("SLURM_STEP_NUM_TASKS"));
}

}  // namespace

int main(int argc, char** argv) {
  if (!IsOneOfSeveralRanks()) return taquin::RunTaquin(argc, argv, nullptr);
  std::error_code ignored;
  execv(std::filesystem::read_symlink("/proc/self/exe", ignored)
            .replace_filename("taquin-mpi")
            .c_str(),
        argv);
  taquin::TerminalReporter("taquin").Note(
      "this build has no MPI support; install libopenmpi-dev and build again");
  return 2;
}
