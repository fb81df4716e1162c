#include "engine/tiles/heuristics/pattern/table_layout.h"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "engine/base/parallel.h"
#include "engine/base/prefetch.h"

namespace taquin {
namespace {

constexpr size_t kLineWords = 8;
constexpr size_t kLineBits = 64 * kLineWords;

// Eight squares of 64 by 64 bits side by side, so that a row of them is one cache line.
using Squares = std::array<std::array<uint64_t, kLineWords>, 64>;

// Swaps the two off-diagonal halves of a square, then those of its quarters, and so on.
template <int kSide = 32, uint64_t kLeft = 0xffffffff>
void TransposeEach(Squares& squares) {
  for (int top = 0; top < 64; top = (top + kSide + 1) & ~kSide) {
    uint64_t* __restrict upper = squares[top].data();
    uint64_t* __restrict lower = squares[top + kSide].data();
    for (size_t word = 0; word < kLineWords; ++word) {
      const uint64_t differing = (upper[word] >> kSide ^ lower[word]) & kLeft;
      upper[word] ^= differing << kSide;
      lower[word] ^= differing;
    }
  }
  if constexpr (kSide > 1) TransposeEach<kSide / 2, kLeft ^ (kLeft << kSide / 2)>(squares);
}

// A row takes an odd number of cache lines, or else the rows of a column would share a few sets of
// the cache.
size_t WordsPerRow(size_t columns) {
  return ((columns + kLineBits - 1) / kLineBits | 1) * kLineWords;
}

}  // namespace

TableLayout::TableLayout(Size size, std::span<const CellSet> occupied,
                         std::span<const CellSet> regions)
    : column_of_shape_(regions.size()), sets_(IndexOfSet(occupied.back()) + 1) {
  NumberColumns(size, occupied, regions);
  NumberRows(std::popcount(occupied.back()));
  words_per_row_ = WordsPerRow(shape_of_column_.size());
}

void TableLayout::NumberColumns(Size size, std::span<const CellSet> occupied,
                                std::span<const CellSet> regions) {
  CellSet odd_cells = 0;
  for (int cell = 0; cell < size.cells(); ++cell) odd_cells |= size.Distance(0, cell) % 2 << cell;
  const auto add_column = [&](uint32_t shape) {
    column_of_shape_[shape] = shape_of_column_.size();
    shape_of_column_.push_back(shape);
  };
  uint32_t end = 0;
  for (SetColumns& set : sets_) {
    const uint32_t first = end;
    uint32_t largest = first;
    for (; end < regions.size() && occupied[end] == occupied[first]; ++end) {
      if (std::popcount(regions[end]) > std::popcount(regions[largest])) largest = end;
    }
    const CellSet enclosed = AllCells(size) - occupied[first] - regions[largest];
    const uint32_t one_region = end - first == 2 ? 1 : 0;
    const uint32_t parity = std::popcount(occupied[first] & odd_cells) % 2;
    set = {enclosed | one_region << kOneRegionBit | parity << kParityBit,
           static_cast<uint32_t>(shape_of_column_.size())};
    add_column(largest);
    for (CellSet rest = enclosed; rest != 0; rest &= one_region != 0 ? 0 : rest - 1) {
      uint32_t shape = first;
      while ((regions[shape] & Only(FirstCell(rest))) == 0) ++shape;
      add_column(shape);
    }
  }
}

void TableLayout::NumberRows(int tiles) {
  std::vector<int> slot_at_rank(tiles);
  std::iota(slot_at_rank.begin(), slot_at_rank.end(), 0);
  std::array<int, kMaxPatternTiles> factorial = {1};
  for (int slot = 1; slot < tiles; ++slot) factorial[slot] = factorial[slot - 1] * slot;
  do {
    int row = 0;
    for (auto slot = slot_at_rank.begin(); slot != slot_at_rank.end(); ++slot) {
      for (auto later = slot + 1; later != slot_at_rank.end(); ++later)
        row += *later < *slot ? factorial[*slot] : 0;
    }
    row_of_order_.push_back(row);
  } while (std::next_permutation(slot_at_rank.begin(), slot_at_rank.end()));
  words_per_shape_ = (row_of_order_.size() + 63) / 64;
}

template <bool kToFile>
void TableLayout::Transpose(const std::byte* from, std::byte* to) const {
  const auto move = [&](uint64_t* held, size_t word, size_t words, bool in) {
    in ? std::memcpy(held, from + 8 * word, 8 * words)
       : std::memcpy(to + 8 * word, held, 8 * words);
  };
  WithIdleThreads((shape_of_column_.size() + kLineBits - 1) / kLineBits, [&](size_t strip) {
    const size_t left = strip * kLineBits;
    const size_t columns = std::min(kLineBits, shape_of_column_.size() - left);
    std::array<size_t, kLineBits> shapes{};
    for (size_t i = 0; i < columns; ++i) shapes[i] = shape_of_column_[left + i] * words_per_shape_;
    for (size_t word = 0; word < words_per_shape_; ++word) {
      const size_t count = std::min<size_t>(64, row_of_order_.size() - 64 * word);
      std::array<size_t, 64> rows;
      for (size_t i = 0; i < count; ++i) {
        rows[i] = row_of_order_[64 * word + i] * words_per_row_ + left / 64;
        PrefetchLine((kToFile ? from : to) + 8 * rows[i]);  // Rows are far apart.
      }
      // Each shape is a separate memory stream: too many for the hardware prefetcher.
      if (word + kLineWords < words_per_shape_) {
        for (size_t i = word % kLineWords; i < columns; i += kLineWords)
          PrefetchLine<CacheLevel::kSecond>((kToFile ? to : from) +
                                            8 * (shapes[i] + word + kLineWords));
      }
      Squares squares{};
      const auto move_shapes = [&] {
        for (size_t i = 0; i < columns; ++i)
          move(&squares[i % 64][i / 64], shapes[i] + word, 1, !kToFile);
      };
      const auto move_rows = [&] {
        for (size_t i = 0; i < count; ++i) move(squares[i].data(), rows[i], kLineWords, kToFile);
      };
      kToFile ? move_rows() : move_shapes();
      TransposeEach(squares);
      kToFile ? move_shapes() : move_rows();
    }
  });
}

HugeArray<std::byte> TableLayout::FromFile(std::span<const std::byte> file) const {
  HugeArray<std::byte> matrix(row_of_order_.size() * words_per_row_ * sizeof(uint64_t));
  Transpose<false>(file.data(), matrix.data());
  return matrix;
}

HugeArray<std::byte> TableLayout::ToFile(std::span<const std::byte> matrix) const {
  HugeArray<std::byte> file(column_of_shape_.size() * words_per_shape_ * sizeof(uint64_t));
  Transpose<true>(matrix.data(), file.data());
  return file;
}

}  // namespace taquin
