#include "engine/tiles/heuristics/pattern/table_builder.h"

#include <algorithm>
#include <atomic>

#include "engine/base/parallel.h"

namespace taquin {
namespace {

// Each shape has a block of bits, one for each order. A move that keeps the tile's rank, as every
// sideways move does, takes a whole block to a whole block, 64 entries an instruction.
//
// A shape's values all have the same parity. So a layer reads the shapes of one parity and writes
// those of the other, the old and new frontier share one array, and threads need no locks.
class TableBuilder {
 public:
  explicit TableBuilder(const TableSpec& spec)
      : spec_(spec),
        space_(PatternSpace::Shared(spec.size, spec.tiles())),
        tiles_(spec.tiles()),
        shapes_(space_->extent().shapes),
        orders_(space_->extent().orders),
        words_(space_->extent().words_per_shape),
        bits_(space_->extent().table_bytes()),
        seen_(shapes_ * words_),
        frontier_(shapes_ * words_),
        layer_of_frontier_(shapes_),
        reranked_(size_t{orders_} * tiles_ * tiles_) {
    for (uint32_t order = 0; order < orders_; ++order) {
      for (int slot = 0; slot < tiles_; ++slot) {
        for (int rank = 0; rank < tiles_; ++rank) {
          Reranked(space_->RankOfSlot(order, slot), rank)[order] =
              space_->Reordered(order, slot, rank);
        }
      }
    }
  }

  absl::StatusOr<PatternTable> Run(const BuildResources& resources) {
    const uint32_t goal = space_->ShapeOf(spec_.cells, spec_.blank);
    seen_[goal * words_] = frontier_[goal * words_] = 1;
    std::fill(layer_of_frontier_.begin(), layer_of_frontier_.end(), -1);
    layer_of_frontier_[goal] = 0;
    std::atomic<uint64_t> filled = 1;
    for (uint64_t before = 0, value = 1; before != filled; ++value) {
      before = filled;
      resources.reporter->Progress(absl::StrCat("building ", spec_.FileName(), ": ",
                                                100 * before / (shapes_ * orders_), "%"));
      std::vector<int16_t> layers(layer_of_frontier_);
      ForEachSlice(shapes_, 1 + 8192 / words_, resources.threads, [&](size_t begin, size_t end) {
        if (resources.deadline.Passed()) return;
        std::vector<uint64_t> reached(words_);
        uint64_t count = 0;
        for (size_t shape = begin; shape < end; ++shape) {
          if (!Gather(shape, static_cast<int>(value) - 1, reached.data())) continue;
          const uint64_t added = Settle(shape, static_cast<int>(value), reached.data());
          if (added > 0) layers[shape] = static_cast<int16_t>(value);
          count += added;
        }
        filled += count;
      });
      TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
      layer_of_frontier_ = std::move(layers);
    }
    seen_ = {};  // to make room for the table
    return PatternTable(spec_, space_, bits_);
  }

 private:
  uint16_t* Reranked(size_t from_rank, size_t to_rank) {
    return &reranked_[(from_rank * tiles_ + to_rank) * orders_];
  }

  // Marks the orders of `shape` that are one move from the frontier of `layer`.
  bool Gather(size_t shape, int layer, uint64_t* __restrict reached) {
    bool any = false;
    for (int rank = 0; rank < tiles_; ++rank) {
      for (const Move move : kMoves) {
        const PatternSpace::ShapeMove next = space_->MoveOf(shape, rank, move);
        if (next == PatternSpace::kNoMove ||
            layer_of_frontier_[PatternSpace::ShapeAfter(next)] != layer)
          continue;
        any = true;
        const uint64_t* source = &frontier_[PatternSpace::ShapeAfter(next) * words_];
        if (PatternSpace::RankAfter(next) == static_cast<uint32_t>(rank)) {
          for (size_t word = 0; word < words_; ++word) reached[word] |= source[word];
          continue;
        }
        const uint16_t* reranked = Reranked(PatternSpace::RankAfter(next), rank);
        for (size_t word = 0; word < words_; ++word, reranked += 64) {
          for (uint64_t bits = source[word]; bits != 0; bits &= bits - 1) {
            const uint16_t order = reranked[std::countr_zero(bits)];
            reached[order / 64] |= uint64_t{1} << (order % 64);
          }
        }
      }
    }
    return any;
  }

  // Gives `value` to those not seen before, clears `reached`, and returns how many those were.
  uint64_t Settle(size_t shape, int value, uint64_t* reached) {
    auto* stored = reinterpret_cast<uint64_t*>(bits_.data());
    uint64_t added = 0;
    for (size_t word = 0, index = shape * words_; word < words_; ++word, ++index) {
      const uint64_t fresh = std::exchange(reached[word], 0) & ~seen_[index];
      frontier_[index] = fresh;
      seen_[index] |= fresh;
      if ((value & 2) != 0) stored[index] |= fresh;
      added += std::popcount(fresh);
    }
    return added;
  }

  TableSpec spec_;
  std::shared_ptr<const PatternSpace> space_;
  int tiles_;
  size_t shapes_;
  size_t orders_;
  size_t words_;
  HugeArray<std::byte> bits_;
  HugeArray<uint64_t> seen_;
  HugeArray<uint64_t> frontier_;
  std::vector<int16_t> layer_of_frontier_;
  HugeArray<uint16_t> reranked_;  // by old rank, new rank and order
};

}  // namespace

absl::StatusOr<PatternTable> TryBuildPatternTable(const TableSpec& spec,
                                                  const BuildResources& resources) {
  return TableBuilder(spec).Run(resources);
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
  constexpr double kEntriesPerSecond = 40e6;
  const PatternSpace::Extent extent = PatternSpace::Measure(spec.size, spec.tiles());
  return static_cast<double>(extent.shapes * extent.orders) / kEntriesPerSecond;
}

}  // namespace taquin
