#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/search/split.h"

namespace taquin {

// Searches a subtree in another process, and waits for the answer.
using RemoteSearch =
    std::function<SubtreeResult(const Path& path, int bound, const StopSignal& stop)>;
// Gives one RemoteSearch for each thread elsewhere. It is called once, when there is work for them.
using RemoteWorkers = std::function<std::vector<RemoteSearch>()>;

// A remote worker holds a subtree in reserve, so that it does not idle while messages travel.
inline constexpr int kSubtreesInFlight = 2;

// The workers of one search: this process's threads with their kernels, and any remote ones.
class WorkerPool {
 public:
  WorkerPool(const Tree& tree, KernelKind kind, int threads, RemoteWorkers remote = nullptr);

  // Searches the subtrees that are not done, each worker taking the next when it is free, until
  // one has a solution or the signal is due. `on_done` is called after each, one call at a time.
  // `on_solution` sees a result with a solution before that, on its own thread, and may take the
  // solution away. Returns the nodes of the subtrees that were left unfinished.
  NodeCounts Search(
      SplitIteration& split, const StopSignal& stop,
      const std::function<void(const Subtree&)>& on_done,
      const std::function<void(const Subtree&, SubtreeResult&)>& on_solution = nullptr);

  // From the next search on.
  void Use(KernelKind kind);

  const Kernel& first_kernel() const { return *kernels_.front(); }
  int workers() const { return static_cast<int>(kernels_.size() + remote_.size()); }
  uint64_t peak_bytes() const;

 private:
  const Tree& tree_;
  KernelKind kind_;
  std::vector<std::unique_ptr<Kernel>> kernels_;  // made when a thread first has work
  RemoteWorkers recruit_;
  std::vector<RemoteSearch> remote_;
};

}  // namespace taquin
