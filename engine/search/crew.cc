#include "engine/search/crew.h"

#include <algorithm>
#include <future>
#include <mutex>

#include "engine/base/parallel.h"

namespace taquin {

Crew::Crew(const SearchTree& tree, KernelKind kind, int threads, RemoteWorkers remote)
    : tree_(tree), kind_(kind), kernels_(threads), recruit_(std::move(remote)) {
  kernels_.front() = MakeKernel(kind, tree);
}

void Crew::Use(KernelKind kind) {
  if (std::exchange(kind_, kind) == kind) return;
  for (std::unique_ptr<Kernel>& kernel : kernels_) kernel = nullptr;
  kernels_.front() = MakeKernel(kind, tree_);
}

NodeCounts Crew::Search(SplitIteration& split, StopSignal& stop,
                        const std::function<void(const Subtree&)>& on_done) {
  NodeCounts unfinished;
  std::mutex split_mutex;
  std::atomic<size_t> next = 0;
  const auto work = [&](const RemoteSearch& search) {
    for (size_t index = next++; index < split.subtrees.size() && !stop.Due(); index = next++) {
      Subtree& subtree = split.subtrees[index];
      if (subtree.done) continue;
      const SubtreeResult result = search(subtree.path, split.bound, stop);
      const std::lock_guard lock(split_mutex);
      if (result.abandoned) {
        unfinished += result.nodes;
        return;
      }
      subtree.done = true;
      subtree.nodes = result.nodes;
      subtree.closest = result.closest;
      if (result.solution && !split.solution) split.solution = result.solution;
      if (result.solution) stop.Raise();
      on_done(subtree);
    }
  };

  // Waking threads for a handful of small subtrees costs more than it saves, and messages more so.
  constexpr size_t kSubtreesWorthSending = 200;
  const size_t wanted = split.subtrees.size() < 32 ? 1 : split.subtrees.size() / 4;
  const bool send = split.subtrees.size() >= kSubtreesWorthSending;
  if (send && recruit_) remote_ = std::exchange(recruit_, nullptr)();
  // A remote worker's threads here only wait.
  std::vector<std::future<void>> waiting;
  for (size_t index = 0; send && index < remote_.size() && kernels_.size() + index < wanted;
       ++index) {
    for (int held = 0; held < kSubtreesInFlight; ++held)
      waiting.push_back(std::async(std::launch::async, work, std::cref(remote_[index])));
  }
  std::atomic<size_t> next_kernel = 0;
  OnThreads(static_cast<int>(std::min(kernels_.size(), wanted)), [&] {
    std::unique_ptr<Kernel>& kernel = kernels_[next_kernel++];
    if (!kernel) kernel = MakeKernel(kind_, tree_);
    work([&](const Path& path, int bound, const StopSignal& signal) {
      return kernel->Search(path, bound, signal);
    });
  });
  for (std::future<void>& worker : waiting) worker.get();
  return unfinished;
}

uint64_t Crew::peak_bytes() const {
  uint64_t bytes = 0;
  for (const auto& kernel : kernels_) bytes += kernel ? kernel->peak_bytes() : 0;
  return bytes;
}

}  // namespace taquin
