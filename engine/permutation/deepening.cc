#include "engine/permutation/deepening.h"

#include <mutex>

#include "engine/base/parallel.h"
#include "engine/permutation/family_walk.h"
#include "engine/permutation/goal_set.h"

namespace taquin {
namespace {

Move NthMove(uint64_t moves, int index) {
  for (; index > 0; --index) moves &= moves - 1;
  return static_cast<Move>(std::countr_zero(moves));
}

class Deepening {
 public:
  Deepening(const PermutationPuzzle& puzzle, const Position& start, const Machine& machine,
            const SolveOptions& options)
      : start_(start),
        machine_(machine),
        options_(options),
        shuffler_(*puzzle.moves, options.kernel),
        goals_(puzzle),
        stop_(options.limits) {
    if (puzzle.IsSolved(start)) solution_.emplace();
  }

  SearchResult Run() {
    SearchResult result = {.kernel = kKernelNames[shuffler_.kind()], .threads = options_.threads};
    for (int bound = 0; bound <= options_.limits.max_depth; result.lower_bound = ++bound) {
      Iterate(bound);
      result.iterations.push_back({bound, nodes_});
      result.nodes += nodes_;
      result.peak_bytes = shuffler_.width() * machine_.moves() * bound * options_.threads;
      if (solution_) return result.Solved(*solution_);
      if (abandoned_) return result.Stopped(stop_.Reached());
      result.completed += nodes_;
      if (nodes_.generated + 1 == nodes_.expanded) return result;
    }
    return result.Stopped(Limit::kDepth);
  }

 private:
  void Iterate(int bound) {
    nodes_ = {1, machine_.summaries()[0].children};
    const std::vector<Branch> branches = SplitWords(machine_, bound, options_.threads);
    std::atomic<size_t> taken = 0;
    OnThreads(branches.size() > 1 ? options_.threads : 1, [&] {
      FamilyWalk walk(shuffler_, machine_, start_);
      for (size_t index = taken++; index < branches.size() && !GivesUp(index); index = taken++)
        Search(walk, branches[index], index, bound);
    });
  }

  bool GivesUp(size_t branch) {
    if (stop_.Due()) abandoned_ = true;
    return abandoned_ || solved_branch_ < branch;
  }

  // Only the deepest level is new, so only that is tested. Its children are counted, not made.
  void Search(FamilyWalk& walk, const Branch& branch, size_t index, size_t bound) {
    constexpr uint32_t kFamiliesBetweenLooks = 1 << 14;
    const size_t width = shuffler_.width();
    NodeCounts nodes;
    uint32_t families = 0;
    walk.Run(branch, [&](const Family& family) {
      nodes += {family.row.children, family.row.grandchildren};
      const int to_test = family.path.size() + 1 == bound ? family.row.children : 0;
      for (int child = 0; child < to_test; ++child) {
        if (!goals_.Has(family.children + child * width)) continue;
        Offer(family, child, index);
        return false;
      }
      return ++families % kFamiliesBetweenLooks != 0 || !GivesUp(index);
    });
    const std::lock_guard lock(mutex_);
    nodes_ += nodes;
  }

  [[gnu::noinline]] void Offer(const Family& family, int child, size_t branch) {
    const std::lock_guard lock(mutex_);
    if (solved_branch_ < branch) return;
    solved_branch_ = branch;
    solution_.emplace(family.path.begin(), family.path.end())
        .push_back(NthMove(family.row.allowed, child));
  }

  const Position& start_;
  const Machine& machine_;
  const SolveOptions& options_;
  Shuffler shuffler_;
  GoalSet goals_;
  StopSignal stop_;
  std::atomic<bool> abandoned_ = false;
  std::atomic<size_t> solved_branch_ = SIZE_MAX;
  std::mutex mutex_;  // for the two below
  NodeCounts nodes_;
  std::optional<Path> solution_;
};

}  // namespace

SearchResult DeepenPosition(const PermutationPuzzle& puzzle, const Position& start,
                            const Machine& machine, const SolveOptions& options) {
  return Deepening(puzzle, start, machine, options).Run();
}

}  // namespace taquin
