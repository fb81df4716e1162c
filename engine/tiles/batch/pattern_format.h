#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/tiles/batch/ancestry.h"
#include "engine/tiles/heuristics/pattern/pattern_heuristic.h"

// How the pattern kernel lays out its nodes. A node is one word in each of several columns, and
// holds no index into any pattern database: each look-up starts from the tiles' cells. So a
// partition costs a node one word, and each node can have partitions of its own.
namespace taquin::patterns {

// A *spot* is a cell's row and column in one byte. The cell's number in any mirror image of the
// board is a linear function of the two.
constexpr uint32_t Spot(int column, int row) { return row * 16 + column; }
constexpr uint32_t SpotOf(Size size, int cell) { return Spot(size.Column(cell), size.Row(cell)); }
inline constexpr uint32_t kNoSpot = 0xff;

// The columns. The spot of tile t is byte t - 1 of the board's words, and the active partitions
// follow those words.
inline constexpr size_t kTag = 0;     // for the Ancestry, if nodes are traced
inline constexpr size_t kEdge = 1;    // of the machine, into this node
inline constexpr size_t kStatus = 2;  // bound - g, the trail, the blank's spot
inline constexpr size_t kBoard = 3;
inline constexpr int kMovesLeftShift = 24;
inline constexpr int kTrailShift = 8;
inline constexpr uint32_t kFullTrail = 1 << 14;

// An *active partition* is a partition that a node still looks up. Its word holds, from the top:
// its slack (bound - g - h) / 2, its number, and the stored database bit of each of its patterns.
// So the partition with the smallest word is the nearest to a cutoff.
inline constexpr int kSlackShift = 25;
inline constexpr int kPartitionShift = 20;
static_assert(PatternHeuristic::kMaxPartitions == 1 << (kSlackShift - kPartitionShift));
inline constexpr int kMostPatterns = kPartitionShift;
inline constexpr int kMostSlack = (1 << (32 - kSlackShift)) - 1;

inline constexpr size_t kMostLanes = 16;
inline constexpr size_t kFullAt = 160;
inline constexpr size_t kBatch = 240;
// Whole vectors are read and written, so each column has room for one vector past its end.
inline constexpr size_t kMostChildren = 4 * kBatch + kMostLanes;
inline constexpr size_t kColumn = kFullAt + kMostChildren;

// What the lanes need to address the pattern that holds one tile in one partition.
struct LaneRole {
  // Byte s is the tile of slot s, less 1, with kUsedSlot. Unused slots repeat the first tile.
  std::array<uint32_t, 2> tiles;
  // The cell in the database's orientation is x * column + y * row + origin, and x and y are the
  // signed top bytes.
  // `bit` is the position of the pattern's bit in an active partition's word.
  uint32_t x_origin_space_bit;  // a byte each; `space` is for SetFinder
  uint32_t y_words_per_row;     // y, the parity of the goal, and 23 bits of words per row
};
inline constexpr uint32_t kUsedSlot = 32;
inline constexpr int kGoalParityBit = 23;

struct alignas(32) Role {
  LaneRole lanes;
  const uint32_t* matrix;
};

// Finds the TableLayout::SetColumns of a set of occupied cells by two small index arrays, one for
// each half of the board.
class SetFinder {
 public:
  static constexpr int kLowCells = 13;
  static constexpr int kHighCells = kMaxPatternCells - kLowCells;

  // Registers a space and returns its number, which a look-up puts in the bits above the high
  // cells.
  uint32_t Add(const PatternSpace& space, Size size);
  // The look-up as a function object, so that a loop keeps the array's address in a register.
  auto Function() const {
    return [high_table = with_high_cells_.data()](uint32_t low, uint32_t high) {
      return high_table[high] + kLowIndex[low];
    };
  }

 private:
  static const std::array<uint16_t, Only(kLowCells)> kLowIndex;
  std::vector<const PatternSpace*> spaces_;
  std::vector<const TableLayout::SetColumns*> with_high_cells_;
};

// The role of tile t in partition p is number 32 * p + t - 1.
inline constexpr int kRoleShift = 5;

// A node before ActiveLayout::Write packs it into columns.
struct PlainNode {
  std::span<const Tile> tiles;
  const PatternHeuristic::State& estimate;
  int moves_left;
  uint32_t edge = 0;
  uint32_t trail = kEmptyTrail;
  uint32_t tag = 0;
};

// A PatternHeuristic translated into the kernel's format. The heuristic must outlive the layout,
// and its databases must not be merely mapped (see PatternTable::Map).
class ActiveLayout {
 public:
  explicit ActiveLayout(const PatternHeuristic& heuristic);

  int most_patterns() const { return most_patterns_; }
  int most_slots() const { return most_slots_; }
  const SetFinder& sets() const { return sets_; }
  const Role* roles() const { return roles_.data(); }
  // Writes a node into the columns from `out` on, with its active partitions by increasing slack.
  void Write(const PlainNode& node, size_t board_words, uint32_t* out) const;

 private:
  const PatternHeuristic& heuristic_;
  std::vector<Role> roles_;
  SetFinder sets_;
  int most_patterns_ = 0;
  int most_slots_ = 0;
};

}  // namespace taquin::patterns
