#include "engine/base/parallel.h"
#include "solver/cluster/cluster.h"
#include "solver/cluster/messages.h"
#include "solver/heuristics.h"

namespace taquin {
namespace {

constexpr const char* kOtherFiles = "its machine differs from rank 0's";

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
      Run run = {InstanceFromJson(request.at("instance")), settings};
      absl::Status status = Runner(*store_, cancellation_).Admit(run);
      if (status.ok())
        status = request.at("do") == kRun ? Finish(call, request, run) : Join(call, request, {run});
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

  absl::Status Finish(uint64_t call, const nlohmann::json& request, const Run& run) {
    TAQUIN_ASSIGN_OR_RETURN(const std::string files, FilesOf(run, *store_));
    if (request.at("files") != files) return BadInput(kOtherFiles);
    TAQUIN_ASSIGN_OR_RETURN(const RunRecord record, Runner(*store_, cancellation_).Finish({run}));
    Answer(call, record);
    return absl::OkStatus();
  }

  absl::Status Join(uint64_t call, const nlohmann::json& request, Search search) {
    const Request& settings = search.request();
    const Direction end = request.at("end");
    TAQUIN_ASSIGN_OR_RETURN(const LoadedConfiguration loaded,
                            FetchConfiguration(search, settings, end, *store_, {}));
    if (request.at("contents") != loaded.Fingerprint()) return BadInput(kOtherFiles);
    Answer(call, {{"threads", settings.threads}});
    SearchSubtrees(*search.TaskFrom(end)->MakeTree(loaded.On(settings.Options())), settings);
    return absl::OkStatus();
  }

  void SearchSubtrees(const Tree& tree, const Request& settings) {
    std::mutex turn;  // One idle thread listens at a time.
    bool over = false;
    OnThreads(settings.threads, [&] {
      const std::unique_ptr<Kernel> kernel = tree.MakeKernel(settings.kernel);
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
  bool dismissed_ = false;
};

}  // namespace

void ServeRank(Network& network, const Cache& cache, Reporter& reporter,
               Cancellation& cancellation) {
  RankServer(network, cache, reporter, cancellation).Serve();
}

}  // namespace taquin
