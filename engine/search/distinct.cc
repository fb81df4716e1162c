#include "engine/search/distinct.h"

#include <cmath>
#include <mutex>
#include <set>

#include "engine/base/parallel.h"
#include "engine/search/sharded_table.h"
#include "engine/search/split.h"
#include "engine/storage/checked_file.h"

namespace taquin {
namespace {

// A HyperLogLog sketch. Each register holds one more than the longest run of leading zeros, after
// the index bits, among the hashes that map to it.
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

template <size_t kWords>
class Census {
 public:
  using Packed = std::array<uint64_t, kWords>;
  static constexpr size_t kBundle = 1024;

  explicit Census(uint64_t memory) : memory_(memory) {}

  void Add(const std::vector<Packed>& bundle) {
    const std::lock_guard lock(mutex_);
    expanded_ += bundle.size();
    if (exact_ && exact_->PeakBytes(kBundle) > memory_) exact_.reset();
    for (const Packed& board : bundle) {
      sketch_.Add(HashBytes(std::as_bytes(std::span(board))));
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

template <size_t kWords>
std::array<uint64_t, kWords> Pack(std::span<const uint8_t> values, size_t bits) {
  std::array<uint64_t, kWords> words{};
  for (size_t at = 0; const uint64_t value : values) {
    words[at / 64] |= value << at % 64;
    if (kWords > 1 && at % 64 + bits > 64) words[at / 64 + 1] |= value >> (64 - at % 64);
    at += bits;
  }
  return words;
}

// Counts with the first of the widths kWords, kWider... that holds a position of `bits` bits.
template <size_t kWords, size_t... kWider>
std::optional<Duplication> CountIn(size_t bits, const Tree& tree, int bound, int threads,
                                   const Limits& limits) {
  if constexpr (sizeof...(kWider) > 0) {
    if (bits > 64 * kWords) return CountIn<kWider...>(bits, tree, bound, threads, limits);
  }
  std::set<Path> roots;
  for (const Subtree& subtree : Split(tree, bound, size_t{256} * threads).subtrees)
    roots.insert(subtree.path);
  std::vector<Path> tasks(roots.begin(), roots.end());
  tasks.emplace_back();  // the top of the tree, above the subtrees' roots
  const StopSignal stop(limits);
  Census<kWords> census(limits.memory);
  std::atomic<size_t> next = 0;
  OnThreads(threads, [&] {
    const std::unique_ptr<Walker> walker = tree.MakeWalker();
    std::vector<std::array<uint64_t, kWords>> bundle;
    for (size_t task = next++; task < tasks.size() && !stop.Due(); task = next++) {
      walker->Visit(tasks[task], bound, [&](const Walker::Seen& node) {
        if (task == roots.size() && roots.contains({node.path.begin(), node.path.end()}))
          return Walker::Next::kSkip;
        bundle.push_back(Pack<kWords>(node.position, tree.value_bits));
        if (bundle.size() < census.kBundle) return Walker::Next::kDescend;
        census.Add(bundle);
        bundle.clear();
        return stop.Due() ? Walker::Next::kStop : Walker::Next::kDescend;
      });
    }
    census.Add(bundle);
  });
  return stop.Due() ? std::nullopt : std::optional(census.Result());
}

}  // namespace

std::optional<Duplication> CountDistinctBoards(const Tree& tree, int bound, int threads,
                                               const Limits& limits) {
  size_t bits = 0;
  tree.MakeWalker()->Visit({}, bound, [&](const Walker::Seen& root) {
    bits = root.position.size() * tree.value_bits;
    return Walker::Next::kStop;
  });
  return CountIn<1, 2, 5, 12, 32>(bits, tree, bound, threads, limits);
}

}  // namespace taquin
