// taquin-mpi: the same program, started by `taquin` when it finds itself under mpirun. Keeping it
// apart spares every other run the loading of the MPI libraries.
#include <mpi.h>
#include <sys/stat.h>
#include <unistd.h>

#include <list>
#include <mutex>

#include "cli/framework/signals.h"
#include "cli/framework/terminal_reporter.h"
#include "cli/taquin/run.h"
#include "solver/cluster/cluster.h"

namespace taquin {
namespace {

class MpiNetwork final : public Network {
 public:
  MpiNetwork() {
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    MPI_Comm host = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
    MPI_Comm_size(host, &ranks_on_host_);
    MPI_Comm_free(&host);
  }

  int ranks() const override { return ranks_; }
  int ranks_on_host() const override { return ranks_on_host_; }

  // A blocking send could deadlock: it would hold the mutex while the other rank, also sending,
  // waits for its own send to finish.
  void Send(int rank, const std::string& message) override {
    std::unique_lock lock(mutex_);
    MPI_Request request = MPI_REQUEST_NULL;
    const auto buffer = buffers_.insert(buffers_.end(), message);
    MPI_Isend(buffer->data(), static_cast<int>(message.size()), MPI_CHAR, rank, 0, MPI_COMM_WORLD,
              &request);
    int sent = 0;
    for (const Stopwatch waited;
         MPI_Test(&request, &sent, MPI_STATUS_IGNORE), sent == 0 && !Interrupts().requested();
         lock.lock()) {
      lock.unlock();
      NapAfter(waited);
    }
    // After an interrupt the other rank may be gone. MPI may still read the buffer of an unfinished
    // send at any time, so that buffer is kept.
    if (sent == 0) MPI_Request_free(&request);
    if (sent != 0) buffers_.erase(buffer);
  }

  std::optional<std::string> TryReceive() override {
    const std::lock_guard lock(mutex_);
    int found = 0;
    MPI_Status status;
    // The first probe after a message arrives only lets MPI take the message in, so probe twice.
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
  int ranks_on_host_ = 1;
  std::mutex mutex_;
  std::list<std::string>& buffers_ = *new std::list<std::string>;  // leaked, to outlive this object
};

// Ranks with different arguments, or with different files as standard input, are separate runs.
bool RanksHaveOneJob(int rank, int argc, char** argv) {
  std::string job;
  for (const std::string_view argument : std::span(argv + 1, argc - 1))
    job.append(argument) += '\0';
  const auto inode_of_file = [](int descriptor) {
    struct stat status = {};
    return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? status.st_ino : 0;
  };
  if (std::count(argv, argv + argc, std::string_view("-")) > 0)
    absl::StrAppend(&job, inode_of_file(STDIN_FILENO));
  // All hashes are equal exactly if their minimum is their maximum, which is the complement of the
  // least complement.
  const uint64_t hash = HashBytes(std::as_bytes(std::span(job)));
  std::array least = {hash, ~hash};
  MPI_Allreduce(MPI_IN_PLACE, least.data(), 2, MPI_UINT64_T, MPI_MIN, MPI_COMM_WORLD);
  const bool one_job = least[0] == ~least[1];
  if (one_job && rank == 1 && inode_of_file(STDOUT_FILENO) != 0)
    TerminalReporter("taquin").Note(
        "the ranks share one job, and only rank 0 prints; set TAQUIN_MPI=off for each to work "
        "alone");
  return one_job;
}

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
  if (!taquin::RanksHaveOneJob(rank, argc, argv)) {
    MPI_Finalize();
    return taquin::RunTaquin(argc, argv, nullptr);
  }
  const int status = taquin::RunRank(rank, argc, argv);
  // After an interrupt some ranks are gone, and finalizing would wait for them.
  if (!taquin::Interrupts().requested()) MPI_Finalize();
  return status;
}
