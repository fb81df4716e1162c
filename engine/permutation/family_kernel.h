#pragma once

#include "engine/permutation/family_walk.h"
#include "engine/permutation/goal_set.h"

namespace taquin {

// The fast kernel of ID-DFS on a permutation puzzle. Bounds rise by 1, so only the nodes at the
// bound are new, and only they get the goal test. Their children are counted but not generated. The
// shuffler, the machine and the goal set must outlive the kernel.
class FamilyKernel final : public Kernel {
 public:
  FamilyKernel(const Shuffler& shuffler, const Machine& machine, const GoalSet& goals,
               std::span<const uint8_t> start)
      : shuffler_(shuffler),
        machine_(machine),
        goals_(goals),
        walk_(shuffler, machine, {start.begin(), start.end()}) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    constexpr uint32_t kFamiliesBetweenLooks = 1 << 14;
    deepest_ = bound;
    const auto [position, row] = walk_.GoTo(path, bound);
    SubtreeResult result;
    if (std::ssize(path) == bound && goals_.Has(position)) result.solution = path;
    const size_t width = shuffler_.width();
    NodeCounts nodes = {1, machine_.summaries()[row].children};
    uint32_t families = 0;
    walk_.Run({path, bound}, [&](const Family& family) {
      nodes += {family.row.children, family.row.grandchildren};
      const int to_test = std::ssize(family.path) + 1 == bound ? family.row.children : 0;
      for (int child = 0; child < to_test; ++child) {
        if (!goals_.Has(family.children + child * width)) continue;
        result.solution = PathTo(family, child);
        return false;
      }
      return ++families % kFamiliesBetweenLooks != 0 || !(result.abandoned = stop.Due());
    });
    result.nodes = nodes;
    return result;
  }
  KernelKind kind() const override { return shuffler_.kind(); }
  uint64_t peak_bytes() const override { return shuffler_.width() * machine_.moves() * deepest_; }

 private:
  [[gnu::noinline]] static Path PathTo(const Family& family, int child) {
    uint64_t moves = family.row.allowed;
    for (; child > 0; --child) moves &= moves - 1;
    Path path(family.path.begin(), family.path.end());
    path.push_back(static_cast<Move>(std::countr_zero(moves)));
    return path;
  }

  const Shuffler& shuffler_;
  const Machine& machine_;
  const GoalSet& goals_;
  FamilyWalk walk_;
  int deepest_ = 0;
};

}  // namespace taquin
