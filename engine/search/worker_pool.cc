#include "engine/search/worker_pool.h"

#include <algorithm>
#include <future>
#include <mutex>

#include "engine/base/parallel.h"

namespace taquin {

WorkerPool::WorkerPool(const Tree& tree, KernelKind kind, int threads, RemoteWorkers remote)
    : tree_(tree), kind_(kind), kernels_(threads), recruit_(std::move(remote)) {
  kernels_.front() = tree.MakeKernel(kind);
}

void WorkerPool::Use(KernelKind kind) {
  if (std::exchange(kind_, kind) == kind) return;
  for (std::unique_ptr<Kernel>& kernel : kernels_) kernel = nullptr;
  kernels_.front() = tree_.MakeKernel(kind);
}

NodeCounts WorkerPool::Search(
    SplitIteration& split, const StopSignal& stop,
    const std::function<void(const Subtree&)>& on_done,
    const std::function<void(const Subtree&, SubtreeResult&)>& on_solution) {
  NodeCounts unfinished;
  std::mutex split_mutex;
  std::atomic<size_t> next = 0;
  std::atomic<size_t> wanted = split.subtrees.size();  // fewer once there is a solution
  const auto work = [&](const RemoteSearch& search) {
    for (size_t index = next++; !stop.ForTask(index, wanted).Due(); index = next++) {
      Subtree& subtree = split.subtrees[index];
      if (subtree.done) continue;
      SubtreeResult result = search(subtree.path, split.bound, stop.ForTask(index, wanted));
      if (result.solution && on_solution) on_solution(subtree, result);
      const std::lock_guard lock(split_mutex);
      if (result.abandoned) {
        unfinished += result.nodes;
        return;
      }
      subtree.done = true;
      subtree.nodes = result.nodes;
      subtree.closest = result.closest;
      split.next_bound = std::min(split.next_bound, result.next_bound);
      if (result.solution && index < wanted) {
        split.solution = result.solution;
        wanted = tree_.in_order ? index : 0;
      }
      on_done(subtree);
    }
  };

  // Waking threads for a handful of small subtrees costs more than it saves, and messages more so.
  constexpr size_t kSubtreesWorthSending = 200;
  const size_t useful = split.subtrees.size() < 32 ? 1 : split.subtrees.size() / 4;
  const bool send = split.subtrees.size() >= kSubtreesWorthSending;
  if (send && recruit_) remote_ = std::exchange(recruit_, nullptr)();
  // The local threads that stand for remote workers only wait for answers.
  std::vector<std::future<void>> waiting;
  for (size_t index = 0; send && index < remote_.size() && kernels_.size() + index < useful;
       ++index) {
    for (int held = 0; held < kSubtreesInFlight; ++held)
      waiting.push_back(std::async(std::launch::async, work, std::cref(remote_[index])));
  }
  std::atomic<size_t> next_kernel = 0;
  OnThreads(static_cast<int>(std::min(kernels_.size(), useful)), [&] {
    std::unique_ptr<Kernel>& kernel = kernels_[next_kernel++];
    if (!kernel) kernel = tree_.MakeKernel(kind_);
    work([&](const Path& path, int bound, const StopSignal& signal) {
      return kernel->Search(path, bound, signal);
    });
  });
  for (std::future<void>& worker : waiting) worker.get();
  return unfinished;
}

uint64_t WorkerPool::peak_bytes() const {
  uint64_t bytes = 0;
  for (const auto& kernel : kernels_) bytes += kernel ? kernel->peak_bytes() : 0;
  return bytes;
}

}  // namespace taquin
