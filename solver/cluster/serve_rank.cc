#include "engine/base/parallel.h"
#include "solver/cluster/cluster.h"
#include "solver/cluster/messages.h"

namespace taquin {
namespace {

constexpr const char* kOtherFiles = "its machine or partition file differs from rank 0's";

class RankServer {
 public:
  RankServer(Network& network, const Cache& cache, Reporter& reporter, Cancellation& cancellation)
      : network_(network), cache_(cache), reporter_(reporter), cancellation_(cancellation) {}

  void Serve() {
    const Cancellation::Listener listener(cancellation_);
    for (auto [call, body] = Receive(); body != kQuit; std::tie(call, body) = Receive()) {
      if (body == kLeave) continue;  // of a search that this rank could not join
      const nlohmann::json request = nlohmann::json::parse(body);
      Request settings = request.at("settings");
      settings.threads = StartThreads(settings.threads > 0 ? settings.threads : AvailableThreads());
      const uint64_t memory = std::min(request.at("memory").get<uint64_t>(), AvailableMemory()) /
                              network_.ranks_on_host();
      if (!store_) store_.emplace(cache_, BuildResources{settings.threads, memory, &reporter_});
      const absl::Status status =
          request.at("do") == kRun ? Run(call, request, settings) : Join(call, request, settings);
      if (!status.ok())
        Answer(call, {{"code", status.code()}, {"error", std::string(status.message())}});
    }
    AwaitDismissal();
  }

 private:
  std::pair<uint64_t, std::string> Receive() {
    for (const Stopwatch waited; !cancellation_.requested(); NapAfter(waited)) {
      if (const std::optional<std::string> message = network_.TryReceive()) {
        dismissed_ = OpenEnvelope(*message).second == kQuit;
        return OpenEnvelope(*message);
      }
    }
    return {0, kQuit};
  }

  // After a signal, mpirun kills every rank as soon as one has ended, and rank 0 is still saving.
  void AwaitDismissal() {
    constexpr double kPatience = 10;  // in case the signal came to this rank alone
    for (const Stopwatch waited; !dismissed_ && waited.seconds() < kPatience; NapAfter(waited)) {
      const std::optional<std::string> message = network_.TryReceive();
      dismissed_ = message && OpenEnvelope(*message).second == kQuit;
    }
  }

  void Answer(uint64_t call, const nlohmann::json& reply) {
    network_.Send(0, Envelope(call, JsonText(reply)));
  }

  absl::Status Run(uint64_t call, const nlohmann::json& request, const Request& settings) {
    if (request.at("files") != files_.Of(settings)) return BadInput(kOtherFiles);
    TAQUIN_ASSIGN_OR_RETURN(
        const RunRecord record,
        Runner(*store_, cancellation_)
            .Finish({{{.id = request.at("id"), .puzzle = request.at("puzzle")}, settings}}));
    Answer(call, record);
    return absl::OkStatus();
  }

  absl::Status Join(uint64_t call, const nlohmann::json& request, const Request& settings) {
    const Puzzle puzzle = request.at("puzzle");
    TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, store_->Fetch(settings, puzzle.goal));
    if (request.at("contents") !=
        equipment.HeuristicFingerprint() + equipment.MachineFingerprint()) {
      return BadInput(kOtherFiles);
    }
    if (!CpuRuns(settings.kernel))
      return BadInput("its CPU cannot run the ", kKernelNames[settings.kernel], " kernel");
    Answer(call, {{"threads", settings.threads}});
    SearchSubtrees({puzzle, *equipment.heuristic, *equipment.machine, Weight::Of(settings.weight)},
                   settings);
    return absl::OkStatus();
  }

  void SearchSubtrees(const SearchTree& tree, const Request& settings) {
    std::mutex turn;  // One idle thread listens at a time.
    bool over = false;
    OnThreads(settings.threads, [&] {
      const std::unique_ptr<Kernel> kernel = MakeKernel(settings.kernel, tree);
      for (std::unique_lock lock(turn); !over; lock.lock()) {
        const auto [call, body] = Receive();
        over = body == kLeave || body == kQuit;
        lock.unlock();
        if (call == 0) continue;
        const nlohmann::json task = nlohmann::json::parse(body);
        Answer(call, kernel->Search(PathFromJson(task.at("path")), task.at("bound"),
                                    StopSignal({.seconds = task.at("seconds"),
                                                .interrupt = &cancellation_.requested()})));
      }
    });
  }

  Network& network_;
  const Cache& cache_;
  Reporter& reporter_;
  Cancellation& cancellation_;
  std::optional<Store> store_;
  FileFingerprints files_;
  bool dismissed_ = false;
};

}  // namespace

void ServeRank(Network& network, const Cache& cache, Reporter& reporter,
               Cancellation& cancellation) {
  RankServer(network, cache, reporter, cancellation).Serve();
}

}  // namespace taquin
