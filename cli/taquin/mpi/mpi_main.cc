// taquin-mpi: the same program, started by `taquin` when it finds itself under mpirun. Keeping it
// apart spares every other run the loading of the MPI libraries.
#include <mpi.h>

#include <mutex>

#include "cli/framework/signals.h"
#include "cli/framework/terminal_reporter.h"
#include "cli/taquin/run.h"
#include "solver/cluster/cluster.h"

namespace taquin {
namespace {

class MpiNetwork final : public Network {
 public:
  MpiNetwork() { MPI_Comm_size(MPI_COMM_WORLD, &ranks_); }

  int ranks() const override { return ranks_; }

  // A blocking send would hold the lock while the other side, sending too, waits for its own.
  void Send(int rank, const std::string& message) override {
    std::unique_lock lock(mutex_);
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Isend(message.data(), static_cast<int>(message.size()), MPI_CHAR, rank, 0, MPI_COMM_WORLD,
              &request);
    int sent = 0;
    for (const Stopwatch waited;
         MPI_Test(&request, &sent, MPI_STATUS_IGNORE), sent == 0 && !Interrupts().requested();
         lock.lock()) {
      lock.unlock();
      NapAfter(waited);
    }
  }

  std::optional<std::string> TryReceive() override {
    const std::lock_guard lock(mutex_);
    int found = 0;
    MPI_Status status;
    // The first probe after a message has arrived only takes it in.
    for (int probe = 0; probe < 2 && found == 0; ++probe)
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, &status);
    if (found == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    std::string message(length, '\0');
    MPI_Recv(message.data(), length, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
  }

 private:
  int ranks_ = 1;
  std::mutex mutex_;
};

int RunRank(int rank, int argc, char** argv) {
  MpiNetwork network;
  if (rank == 0) {
    Cluster cluster(network, Interrupts());
    return RunTaquin(argc, argv, &cluster);
  }
  HandleInterrupts();
  TerminalReporter reporter(absl::StrCat("taquin, rank ", rank));
  ServeRank(network, Cache::Default(), reporter, Interrupts());
  return Interrupts().requested() ? kInterruptedStatus : 0;
}

}  // namespace
}  // namespace taquin

int main(int argc, char** argv) {
  int granted = 0;
  int rank = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &granted);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (granted < MPI_THREAD_SERIALIZED) {
    taquin::TerminalReporter("taquin").Note("this MPI library has no support for threads");
    MPI_Abort(MPI_COMM_WORLD, 2);
  }
  const int status = taquin::RunRank(rank, argc, argv);
  // After an interrupt some ranks are gone, and finalizing would wait for them.
  if (!taquin::Interrupts().requested()) MPI_Finalize();
  return status;
}
