#include "engine/tiles/heuristics/pattern/table_builder.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "engine/base/parallel.h"
#include "engine/base/prefetch.h"
#include "engine/search/kernel.h"
#include "engine/tiles/heuristics/pattern/order_swaps.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/tiles/heuristics/pattern/table_builder.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <optional>
#include <utility>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::builders::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr size_t kLineWords = OrderSwaps::kLineWords;
using Words = hn::CappedTag<uint64_t, kLineWords>;

// One thread's blocks, in whole cache lines and with a margin, so that a shifted line can be read.
class Scratch {
 public:
  explicit Scratch(size_t words)
      : stride_(hwy::RoundUpTo(words, kLineWords) + 2 * kLineWords), words_(4 * stride_) {}

  uint64_t* reached() { return &words_[stride_ - kLineWords]; }
  uint64_t* spare(size_t which) { return reached() + (1 + which) * stride_; }

 private:
  size_t stride_;
  HugeArray<uint64_t> words_;
};

template <bool kAdds>
HWY_INLINE void Apply(const OrderSwaps::Swap& swap, const uint64_t* HWY_RESTRICT from,
                      uint64_t* HWY_RESTRICT to) {
  const Words d;
  for (size_t lane = 0; lane < kLineWords; lane += hn::Lanes(d)) {
    const auto words_at = [&](int byte) HWY_ATTR {
      hn::Vec<Words> words;
      std::memcpy(static_cast<void*>(&words), reinterpret_cast<const char*>(from + lane) + byte,
                  sizeof words);
      return words;
    };
    uint64_t* out = to + lane;
    const uint64_t* mask = swap.masks.data() + lane;
    const OrderSwaps::Piece* piece = swap.pieces.data();
    for (const uint32_t count : swap.pieces_by_line) {
      auto line = kAdds ? hn::Load(d, out) : hn::Zero(d);
      for (const auto* const end = piece + count; piece != end; ++piece, mask += kLineWords) {
        const auto shifted = hn::ShiftRightSame(words_at(piece->byte), piece->down) |
                             hn::ShiftLeftSame(words_at(piece->byte + 1), piece->up);
        line = line | (shifted & hn::Load(d, mask));
      }
      hn::Store(line, d, out);
      out += kLineWords;
    }
  }
}

// Each shape has a block of bits, one for each order, and a move takes a whole block to a whole
// block. For each tile that the moved tile passes in rank, the bits go through one of the
// OrderSwaps.
//
// A shape's values all have the same parity. So a layer reads the shapes of one parity and writes
// those of the other, the old and new frontier share one array, and threads need no locks.
class TableBuilder {
 public:
  explicit TableBuilder(const TableSpec& spec)
      : spec_(spec),
        space_(PatternSpace::Shared(spec.size, spec.tiles())),
        swaps_(*space_),
        tiles_(spec.tiles()),
        shapes_(space_->extent().shapes),
        words_(space_->extent().words_per_shape),
        bits_(space_->extent().table_bytes()),
        seen_(shapes_ * words_),
        frontier_(shapes_ * words_),
        layer_of_frontier_(shapes_, -1),
        turns_(shapes_),
        missing_(shapes_, static_cast<uint16_t>(space_->extent().orders)) {}

  absl::StatusOr<PatternTable> Run(const BuildResources& resources) {
    const uint32_t goal = space_->ShapeOf(spec_.cells, spec_.blank);
    seen_[goal * words_] = frontier_[goal * words_] = 1;
    layer_of_frontier_[goal] = 0;
    --missing_[goal];
    WakeNeighbours(goal, 0);
    std::atomic<uint64_t> filled = 1;
    for (uint64_t before = 0, value = 1; before != filled; ++value) {
      before = filled;
      resources.reporter->Progress(absl::StrCat("building ", spec_.FileName(), ": ",
                                                100 * before / (shapes_ * space_->extent().orders),
                                                "%"));
      std::vector<int16_t> layers(layer_of_frontier_);
      ForEachSlice(shapes_, 1024 + 8192 / words_, resources.threads,
                   [&](size_t begin, size_t end) HWY_ATTR {
                     if (!resources.deadline.Passed())
                       filled += Fill(begin, end, static_cast<int>(value), layers);
                   });
      TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
      layer_of_frontier_ = std::move(layers);
    }
    seen_ = {};  // to make room for the database
    frontier_ = {};
    std::optional<PatternTable> table;
    // The other threads help to rearrange the database into its TableLayout.
    OnThreads(
        words_ > 1 ? resources.threads : 1, [] {}, [&] { table.emplace(spec_, space_, bits_); });
    return *std::move(table);
  }

 private:
  // The frontiers that are one move from a shape.
  struct Sources {
    struct Block {
      const uint64_t* words;
      uint32_t from_rank;
      uint32_t to_rank;
    };
    size_t shape = 0;
    size_t count = 0;
    std::array<Block, 4 * kMaxPatternTiles + 1> blocks;
  };

  // A shape is skipped until a neighbour has a value, which also gives the parity of the shape's
  // values.
  static uint8_t TurnOf(int value) { return 1 + value % 2; }
  void WakeNeighbours(size_t shape, int value) {
    for (uint32_t index = 0; index < 4 * tiles_; ++index) {
      const PatternSpace::ShapeMove next = space_->MoveOf(shape, index / 4, kMoves[index % 4]);
      if (next != PatternSpace::kNoMove)
        turns_[PatternSpace::ShapeAfter(next)].store(TurnOf(value + 1), std::memory_order_relaxed);
    }
  }

  // Finds the entries with `value` in shapes [begin, end), and returns their count. A shape's
  // blocks are prefetched while the previous shape is processed.
  uint64_t Fill(size_t begin, size_t end, int value, std::vector<int16_t>& layers) {
    Scratch scratch(words_);
    uint64_t count = 0;
    const auto finish = [&](const Sources& sources) HWY_ATTR {
      if (sources.count == 0) return;
      Gather(sources, scratch);
      const uint64_t added = Settle(sources.shape, value, scratch.reached());
      if (added > 0 && std::exchange(layers[sources.shape], value) < 0)
        WakeNeighbours(sources.shape, value);
      missing_[sources.shape] -= added;
      count += added;
    };
    std::array<Sources, 2> both;
    size_t waiting = 0;
    for (size_t shape = begin; shape < end; ++shape) {
      if (turns_[shape].load(std::memory_order_relaxed) != TurnOf(value) || missing_[shape] == 0)
        continue;
      if (Fetch(shape, value, both[1 - waiting])) finish(both[std::exchange(waiting, 1 - waiting)]);
    }
    finish(both[waiting]);
    return count;
  }

  bool Fetch(size_t shape, int value, Sources& sources) const {
    const size_t words = words_;
    size_t count = 0;
    for (uint32_t index = 0; index < 4 * tiles_; ++index) {
      const PatternSpace::ShapeMove next =
          space_->MoveOf(shape, index / 4, static_cast<Move>(index % 4));
      const size_t other = next == PatternSpace::kNoMove ? shape : PatternSpace::ShapeAfter(next);
      sources.blocks[count] = {&frontier_[other * words], PatternSpace::RankAfter(next), index / 4};
      count += layer_of_frontier_[other] == value - 1 ? 1 : 0;
    }
    sources.shape = shape;
    sources.count = count;
    for (size_t word = 0; count > 0 && words > 1 && word < words; word += kLineWords) {
      for (size_t index = 0; index < count; ++index)
        PrefetchLine(sources.blocks[index].words + word);
      PrefetchLine(&seen_[shape * words + word]);
      PrefetchLine(&frontier_[shape * words + word]);
      if ((value & 2) != 0) PrefetchLine(&bits_[(shape * words + word) * sizeof(uint64_t)]);
    }
    return count > 0;
  }

  // Marks in scratch.reached() the orders that the source blocks lead to.
  void Gather(const Sources& sources, Scratch& scratch) const {
    const size_t words = words_;
    uint64_t* const reached = scratch.reached();
    for (const auto& [block, from_rank, to_rank] : std::span(sources.blocks).first(sources.count)) {
      if (from_rank != to_rank) {
        AddReranked(block, from_rank, to_rank, scratch);
        continue;
      }
      for (size_t word = 0; word < words; ++word) reached[word] |= block[word];
    }
  }

  void AddReranked(const uint64_t* block, uint32_t rank, uint32_t to_rank, Scratch& scratch) const {
    std::memcpy(scratch.spare(0), block, words_ * sizeof *block);
    for (size_t held = 0;; held = 1 - held) {
      const OrderSwaps::Swap& swap = swaps_.Of(rank < to_rank ? rank++ : --rank);
      if (rank == to_rank) return Apply<true>(swap, scratch.spare(held), scratch.reached());
      Apply<false>(swap, scratch.spare(held), scratch.spare(1 - held));
    }
  }

  // Gives `value` to the reached entries not seen before, clears `reached`, and returns their
  // count.
  uint64_t Settle(size_t shape, int value, uint64_t* HWY_RESTRICT reached) {
    const size_t words = words_;
    uint64_t* HWY_RESTRICT const seen = &seen_[shape * words];
    uint64_t* HWY_RESTRICT const fresh = &frontier_[shape * words];
    for (size_t word = 0; word < words; ++word) {
      fresh[word] = reached[word] & ~seen[word];
      seen[word] |= reached[word];
      reached[word] = 0;
    }
    uint64_t* HWY_RESTRICT const stored = reinterpret_cast<uint64_t*>(bits_.data()) + shape * words;
    for (size_t word = 0; (value & 2) != 0 && word < words; ++word) stored[word] |= fresh[word];
    uint64_t added = 0;
    for (size_t word = 0; word < words; ++word) added += std::popcount(fresh[word]);
    return added;
  }

  TableSpec spec_;
  std::shared_ptr<const PatternSpace> space_;
  OrderSwaps swaps_;
  size_t tiles_;
  size_t shapes_;
  size_t words_;
  HugeArray<std::byte> bits_;
  HugeArray<uint64_t> seen_;
  HugeArray<uint64_t> frontier_;
  std::vector<int16_t> layer_of_frontier_;
  std::vector<std::atomic<uint8_t>> turns_;
  std::vector<uint16_t> missing_;  // by shape: how many orders have no value yet
};

absl::StatusOr<PatternTable> Build(const TableSpec& spec, const BuildResources& resources) {
  return TableBuilder(spec).Run(resources);
}

}  // namespace taquin::builders::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

absl::StatusOr<PatternTable> TryBuildPatternTable(const TableSpec& spec,
                                                  const BuildResources& resources) {
  using namespace builders;  // Highway's macros name the namespaces in it.
  return TAQUIN_FOR_KERNEL(WidestKernel(), Build)(spec, resources);
}

PatternTable BuildPatternTable(const TableSpec& spec, const BuildResources& resources) {
  BuildResources unhurried = resources;
  unhurried.deadline = {};
  return TryBuildPatternTable(spec, unhurried).value();
}

uint64_t BuildScratchBytes(const TableSpec& spec) {
  const PatternSpace::Extent extent = PatternSpace::Measure(spec.size, spec.tiles());
  return 2 * extent.table_bytes() + 4 * extent.shapes +
         2 * extent.orders * spec.tiles() * spec.tiles();
}

double BuildCoreSeconds(const TableSpec& spec) {
  constexpr double kEntriesPerSecond = 250e6;
  const PatternSpace::Extent extent = PatternSpace::Measure(spec.size, spec.tiles());
  return static_cast<double>(extent.shapes * extent.orders) / kEntriesPerSecond;
}

}  // namespace taquin
#endif
