#include "engine/search/distinct.h"

#include <cmath>
#include <mutex>
#include <set>

#include "engine/base/parallel.h"
#include "engine/search/sharded_table.h"
#include "engine/search/split.h"

namespace taquin {
namespace {

// Each register holds the longest run of zeros among the hashes that chose it.
class Sketch {
 public:
  static constexpr int kIndexBits = 18;
  static constexpr double kRegisters = 1 << kIndexBits;
  static double Error() { return 1.04 / std::sqrt(kRegisters); }

  void Add(uint64_t hash) {
    uint8_t& longest = registers_[hash >> (64 - kIndexBits)];
    longest = std::max<uint8_t>(longest, std::countl_zero(hash << kIndexBits | 1) + 1);
  }

  // With the term for empty registers of Ertl's estimator (2017), which spares a second formula for
  // small counts.
  double Count() const {
    double sum = 0;
    for (const uint8_t longest : registers_) sum += longest > 0 ? std::ldexp(1.0, -longest) : 0;
    double empty = static_cast<double>(std::ranges::count(registers_, 0)) / kRegisters;
    sum += kRegisters * empty;
    for (int power = 0; power < 60; ++power) sum += kRegisters * std::ldexp(empty *= empty, power);
    return kRegisters * kRegisters / (2 * std::log(2.0)) / sum;
  }

 private:
  std::vector<uint8_t> registers_ = std::vector<uint8_t>(size_t{1} << kIndexBits);
};

template <class Packed>
class Census {
 public:
  static constexpr size_t kBundle = 1024;

  explicit Census(uint64_t memory) : memory_(memory) {}

  void Add(const std::vector<Packed>& bundle) {
    const std::lock_guard lock(mutex_);
    expanded_ += bundle.size();
    if (exact_ && exact_->PeakBytes(kBundle) > memory_) exact_.reset();
    for (const Packed& board : bundle) {
      sketch_.Add(HashBytes(std::as_bytes(std::span(board.words))));
      if (exact_) exact_->ShardOf(board).prefetch(board);
    }
    for (size_t index = 0; exact_ && index < bundle.size(); ++index)
      boards_ += exact_->ShardOf(bundle[index]).insert(bundle[index]).second ? 1 : 0;
  }

  Duplication Result() const {
    if (exact_) return {expanded_, boards_};
    return {expanded_, std::min<uint64_t>(expanded_, std::llround(sketch_.Count())),
            Sketch::Error()};
  }

 private:
  uint64_t memory_;
  std::mutex mutex_;
  uint64_t expanded_ = 0;
  uint64_t boards_ = 0;
  std::unique_ptr<StateSet<Packed>> exact_ = std::make_unique<StateSet<Packed>>();
  Sketch sketch_;
};

using SeeBoard = std::function<bool(std::span<const Tile>)>;

// Until `see` returns false.
template <class H>
bool SeeAllBelow(TreeWalk<H>& walk, const typename TreeWalk<H>::Node& node, int bound,
                 const SeeBoard& see) {
  if (!see(walk.tiles())) return false;
  for (const Move move : kMoves) {
    if (!walk.HasChild(node, move)) continue;
    const auto child = walk.Enter(node, move);
    if (walk.Cost(child) <= bound && !SeeAllBelow(walk, child, bound, see)) return false;
    walk.Leave(child, node);
  }
  return true;
}

// Walks the tree down to the roots of the subtrees.
template <class H>
void SeeAllAbove(TreeWalk<H>& walk, Path& path, int bound, const std::set<Path>& roots,
                 const SeeBoard& see) {
  if (roots.contains(path)) return;
  const auto node = walk.GoTo(path);
  see(walk.tiles());
  for (const Move move : kMoves) {
    if (!walk.HasChild(node, move)) continue;
    path.push_back(move);
    if (walk.Cost(walk.GoTo(path)) <= bound) SeeAllAbove(walk, path, bound, roots, see);
    path.pop_back();
  }
}

// Task 0 is the top of the tree, and the others are the subtrees.
void SeeTasks(const SearchTree& tree, const SplitIteration& split, std::atomic<size_t>& next,
              const SeeBoard& see) {
  std::visit(
      [&](const auto& heuristic) {
        TreeWalk walk(tree, heuristic);
        walk.SetBound(split.bound);
        for (size_t task = next++; task <= split.subtrees.size(); task = next++) {
          if (task > 0) {
            if (!SeeAllBelow(walk, walk.GoTo(split.subtrees[task - 1].path), split.bound, see))
              return;
            continue;
          }
          std::set<Path> roots;
          for (const Subtree& subtree : split.subtrees) roots.insert(subtree.path);
          Path path;
          SeeAllAbove(walk, path, split.bound, roots, see);
        }
      },
      tree.heuristic);
}

}  // namespace

std::optional<Duplication> CountDistinctBoards(const SearchTree& tree, int bound, int threads,
                                               const Limits& limits) {
  const SplitIteration split = Split(tree, bound, size_t{256} * threads);
  const StopSignal stop(limits);
  return WithPackedBoard(tree.puzzle.goal.size, [&]<class Packed>(Packed) {
    Census<Packed> census(limits.memory);
    std::atomic<size_t> next = 0;
    OnThreads(threads, [&] {
      std::vector<Packed> bundle;
      SeeTasks(tree, split, next, [&](std::span<const Tile> tiles) {
        bundle.push_back(Packed::Pack(tiles));
        if (bundle.size() < Census<Packed>::kBundle) return true;
        census.Add(bundle);
        bundle.clear();
        return !stop.Due();
      });
      census.Add(bundle);
    });
    return stop.Due() ? std::nullopt : std::optional(census.Result());
  });
}

}  // namespace taquin
