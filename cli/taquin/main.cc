#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "cli/framework/terminal_reporter.h"
#include "cli/taquin/run.h"
#include "engine/base/parallel.h"

namespace {

std::string_view Variable(const char* name) {
  return std::getenv(name) != nullptr ? std::getenv(name) : "";
}

bool AboveOne(const char* name) { return std::atoi(Variable(name).data()) > 1; }

}  // namespace

int main(int argc, char** argv) {
  const std::string_view command = argc > 1 ? argv[1] : "";
  const bool shares_work = command == "solve" || command == "compare";
  const bool under_mpirun = AboveOne("OMPI_COMM_WORLD_SIZE");
  // Slurm sets these variables for tasks without MPI too.
  const bool may_be_rank =
      AboveOne("PMI_SIZE") || (!Variable("PMIX_RANK").empty() && AboveOne("SLURM_STEP_NUM_TASKS"));
  if (Variable("TAQUIN_MPI") != "off" && (under_mpirun || (may_be_rank && shares_work))) {
    taquin::UnbindThisThread();
    std::error_code ignored;
    execv(std::filesystem::read_symlink("/proc/self/exe", ignored)
              .replace_filename("taquin-mpi")
              .c_str(),
          argv);
    if (under_mpirun && shares_work) {
      taquin::TerminalReporter("taquin").Note(
          "this build has no MPI support; install libopenmpi-dev and build again, or set "
          "TAQUIN_MPI=off for each task to work alone");
      return 2;
    }
  }
  return taquin::RunTaquin(argc, argv, nullptr);
}
