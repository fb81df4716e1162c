#include "solver/cluster/cluster.h"

#include "solver/cluster/messages.h"

namespace taquin {
namespace {

// After an interrupt the rank may be gone, so no answer is waited for.
absl::StatusOr<nlohmann::json> Await(std::future<std::string> answer,
                                     const Cancellation& cancellation) {
  while (answer.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
    if (cancellation.requested()) return absl::CancelledError("interrupted");
  }
  nlohmann::json reply = nlohmann::json::parse(answer.get());
  if (reply.contains("error"))
    return absl::Status(reply["code"], reply["error"].get<std::string>());
  return reply;
}

nlohmann::json SearchMessage(const char* kind, const Instance& instance, const Request& settings,
                             uint64_t host_memory) {
  return {{"do", kind},
          {"instance", JsonOf(instance)},
          {"settings", settings},
          {"memory", host_memory}};
}

}  // namespace

// The ranks' part in one search. They join only if it proves large enough to share.
class Cluster::Engagement {
 public:
  Engagement(Cluster& cluster, nlohmann::json request, LoadedConfiguration loaded)
      : cluster_(cluster), request_(std::move(request)), loaded_(std::move(loaded)) {}
  Engagement(const Engagement&) = delete;
  Engagement& operator=(const Engagement&) = delete;
  ~Engagement() {
    for (int rank = 1; joined_ && rank < cluster_.ranks(); ++rank)
      cluster_.network_.Send(rank, Envelope(0, kLeave));
  }

  std::vector<RemoteSearch> Join() {
    joined_ = true;
    request_["contents"] = loaded_.Fingerprint();
    std::vector<std::future<std::string>> answers;
    for (int rank = 1; rank < cluster_.ranks(); ++rank)
      answers.push_back(cluster_.Ask(rank, JsonText(request_)));
    std::vector<RemoteSearch> workers;
    for (int rank = 1; rank < cluster_.ranks(); ++rank) {
      const absl::StatusOr<nlohmann::json> reply =
          Await(std::move(answers[rank - 1]), cluster_.cancellation_);
      if (absl::IsCancelled(reply.status())) return {};
      if (!reply.ok())
        throw std::runtime_error(absl::StrCat("rank ", rank, ": ", reply.status().message()));
      workers.insert(workers.end(), reply->at("threads").get<size_t>(),
                     [this, rank](const Path& path, int bound, const StopSignal& stop) {
                       return Search(rank, path, bound, stop);
                     });
    }
    return workers;
  }

 private:
  SubtreeResult Search(int rank, const Path& path, int bound, const StopSignal& stop) {
    const nlohmann::json request = {
        {"path", path}, {"bound", bound}, {"seconds", std::min(stop.SecondsLeft(), 1e12)}};
    const absl::StatusOr<nlohmann::json> reply =
        Await(cluster_.Ask(rank, JsonText(request)), cluster_.cancellation_);
    return reply.ok() ? reply->get<SubtreeResult>() : SubtreeResult{.abandoned = true};
  }

  Cluster& cluster_;
  nlohmann::json request_;
  LoadedConfiguration loaded_;
  bool joined_ = false;
};

Cluster::Cluster(Network& network, const Cancellation& cancellation)
    : network_(network), cancellation_(cancellation), listener_([this] { Listen(); }) {}

Cluster::~Cluster() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  has_work_.notify_one();
  listener_.join();
  for (int rank = 1; rank < ranks(); ++rank) network_.Send(rank, Envelope(0, kQuit));
}

std::future<std::string> Cluster::Ask(int rank, const std::string& request) {
  std::unique_lock lock(mutex_);
  const uint64_t call = ++calls_;
  std::future<std::string> answer = unanswered_[call].get_future();
  lock.unlock();
  has_work_.notify_one();
  network_.Send(rank, Envelope(call, request));
  return answer;
}

void Cluster::Listen() {
  for (Stopwatch quiet;;) {
    const std::optional<std::string> message = network_.TryReceive();
    std::unique_lock lock(mutex_);
    if (message) {
      auto [call, body] = OpenEnvelope(*message);
      unanswered_.extract(call).mapped().set_value(std::move(body));
      quiet = Stopwatch();
      continue;
    }
    has_work_.wait(lock, [&] { return closing_ || !unanswered_.empty(); });
    if (closing_) return;
    lock.unlock();
    // Each waking interrupts a searching thread, and ranks have work in reserve.
    NapAfter(quiet, 150e-6);
  }
}

absl::Status CheckRanksCanHave(const Request& request) {
  if (!request.UsesMachine() || request.machine()->kind != MachineChoice::Kind::kInMemory)
    return absl::OkStatus();
  return BadInput(
      "other ranks cannot have a machine that is in memory; save it, and name the file");
}

Recruiter Cluster::RecruiterFor(const BuildResources& resources) {
  return [this, resources](const Instance& instance, Direction end,
                           const LoadedConfiguration& loaded) -> RemoteWorkers {
    nlohmann::json message = SearchMessage(kJoin, instance, loaded.request, HostMemory(resources));
    message["end"] = end;
    const auto engagement = std::make_shared<Engagement>(*this, std::move(message), loaded);
    return [engagement] { return engagement->Join(); };
  };
}

absl::StatusOr<std::string> FilesOf(const Run& run, Store& store) {
  if (!run.request.FsmIsFile()) return "";
  return store.FingerprintOf(*run.request.machine(), BlankRecipe(run.instance, run.request));
}

absl::StatusOr<RunRecord> Cluster::RunOn(int rank, const Run& run, Store& store) {
  const auto& [instance, request, tag] = run;
  TAQUIN_RETURN_IF_ERROR(CheckRanksCanHave(request));
  nlohmann::json message = SearchMessage(kRun, instance, request, HostMemory(store.resources()));
  TAQUIN_ASSIGN_OR_RETURN(message["files"], FilesOf(run, store));
  const absl::StatusOr<nlohmann::json> reply = Await(Ask(rank, JsonText(message)), cancellation_);
  if (absl::IsCancelled(reply.status())) return reply.status();
  TAQUIN_RETURN_IF_ERROR(At(absl::StrCat("rank ", rank), reply.status()));
  RunRecord record = *reply;
  record.instance = instance;
  record.heuristic_is_file = !record.heuristic.empty() && request.HeuristicIsFile();
  record.fsm_is_file = !record.fsm.empty() && request.FsmIsFile();
  return record;
}

}  // namespace taquin
