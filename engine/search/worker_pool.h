#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/search/split.h"

namespace taquin {

// Searches a subtree in another process, and waits for the answer.
using RemoteSearch =
    std::function<SubtreeResult(const Path& path, int bound, const StopSignal& stop)>;
// Gives one RemoteSearch for each remote thread. Called at most once, when there is enough work.
using RemoteWorkers = std::function<std::vector<RemoteSearch>()>;

// A remote worker holds a subtree in reserve, so that it does not idle while messages travel.
inline constexpr int kSubtreesInFlight = 2;

// The workers of one search: this process's threads with their kernels, and any remote workers. The
// tree must outlive the pool, and `threads` must be at least 1.
class WorkerPool {
 public:
  WorkerPool(const Tree& tree, KernelKind kind, int threads, RemoteWorkers remote = nullptr);

  // Searches the subtrees that are not done, each worker taking the next when it is free, until a
  // solution is found or `stop` is due. `on_done` is called after each subtree, one call at a time.
  // Before that, `on_solution` gets any result with a solution, on the worker's thread and without
  // a lock, and may remove the solution so that the search goes on. Returns the nodes of the
  // subtrees that were left unfinished.
  NodeCounts Search(
      SplitIteration& split, const StopSignal& stop,
      const std::function<void(const Subtree&)>& on_done,
      const std::function<void(const Subtree&, SubtreeResult&)>& on_solution = nullptr);

  // Changes the kind of kernel for later calls of Search.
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
