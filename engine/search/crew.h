#pragma once

#include <memory>
#include <vector>

#include "engine/search/split.h"

namespace taquin {

// The threads of one search and their kernels.
class Crew {
 public:
  Crew(const SearchTree& tree, KernelKind kind, int threads);

  // Searches the subtrees, each thread taking the next when it is free, until one has a solution.
  SubtreeResult Search(SplitIteration& split, const std::vector<uint32_t>& order, StopSignal& stop);

  const Kernel& first_kernel() const { return *kernels_.front(); }
  uint64_t peak_bytes() const;

 private:
  SearchTree tree_;
  KernelKind kind_;
  std::vector<std::unique_ptr<Kernel>> kernels_;  // made when a thread first has work
};

}  // namespace taquin
