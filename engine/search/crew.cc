#include "engine/search/crew.h"

#include <algorithm>
#include <mutex>

#include "engine/base/parallel.h"

namespace taquin {

Crew::Crew(const SearchTree& tree, KernelKind kind, int threads)
    : tree_(tree), kind_(kind), kernels_(threads) {
  kernels_.front() = MakeKernel(kind, tree);
}

SubtreeResult Crew::Search(SplitIteration& split, const std::vector<uint32_t>& order,
                           StopSignal& stop) {
  std::vector<Subtree>& subtrees = split.subtrees;
  SubtreeResult total;
  std::mutex total_mutex;
  std::atomic<size_t> next_kernel = 0;
  std::atomic<size_t> next_subtree = 0;
  // Waking threads for a handful of small subtrees costs more than it saves.
  const size_t threads = std::min(kernels_.size(), subtrees.size() / 4);
  OnThreads(static_cast<int>(threads), [&] {
    std::unique_ptr<Kernel>& kernel = kernels_[next_kernel++];
    if (!kernel) kernel = MakeKernel(kind_, tree_);
    for (size_t index = next_subtree++; index < subtrees.size(); index = next_subtree++) {
      const SubtreeResult result =
          stop.Due() ? SubtreeResult{.abandoned = true}
                     : kernel->Search(subtrees[order[index]].path, split.bound, stop);
      subtrees[order[index]].closest = result.closest;
      const std::lock_guard lock(total_mutex);
      total.nodes += result.nodes;
      total.abandoned |= result.abandoned;
      if (result.solution && !total.solution) total.solution = result.solution;
      if (result.solution) stop.Raise();
      if (result.solution || result.abandoned) break;
    }
  });
  return total;
}

uint64_t Crew::peak_bytes() const {
  uint64_t bytes = 0;
  for (const auto& kernel : kernels_) bytes += kernel ? kernel->peak_bytes() : 0;
  return bytes;
}

}  // namespace taquin
