#pragma once

#include <array>
#include <cstdint>

#include "engine/tiles/batch/ancestry.h"
#include "engine/tiles/packed_board.h"

// How the vector kernel lays out its nodes. All nodes of a block have the blank in the same cell,
// so one move is the same shifts and masks in every lane, and is legal for all or for none.
namespace taquin::lanes {

// A node is its board's words and a tag, which has the machine edge that led to the node in its
// high bits and the slack in its low bits. The *slack* is (bound - g - h) / bound_step, and a move
// lowers it by 0 or 1.
inline constexpr int kSlackBits = 6;
inline constexpr uint32_t kMaxSlack = (1U << kSlackBits) - 1;
inline constexpr uint32_t kMaxMachineRows = 1U << (32 - kSlackBits - 2);

inline constexpr size_t kMaxLanes = 16;
inline constexpr size_t kFullAt = 512;
inline constexpr size_t kBatch = 896;
// A block is one column for each word and one for the tags. Whole vectors are read and written, so
// each column has room for one vector past its end.
inline constexpr size_t kColumn = kFullAt + kBatch + kMaxLanes;

// In weighted search a move can also add slack, so slack has its own column after the tags: the
// *reserve*, 100 (bound - g - W h) + 99. A node is within the bound if its reserve is not negative.
// The last two columns hold the node's trail, of up to 15 moves, and its tag for the Ancestry.
// Paths are recorded because the subtree that holds a weighted solution is too large, with too many
// branches that fail, to be searched again.
inline constexpr uint32_t kAllMoves = 1U << 30;

// One move from one cell.
struct LaneMove {
  Move move;
  int from;         // the cell of the tile, where the blank ends
  int to;           // the cell of the blank
  uint32_t costly;  // bit 31 - t is set if sliding tile t takes 1 from the slack
};

// What the children of a batch's nodes have in common, found once for all moves.
struct Parents {
  // The children's tags, as if the move were kUp and cost no slack.
  alignas(64) std::array<uint32_t, kBatch + kMaxLanes> tags;
  alignas(64) std::array<uint32_t, kBatch + kMaxLanes> moves;  // bit m: move m generates a child
};

// The children of a batch's nodes by one move, before those over the bound are dropped.
struct Children {
  alignas(64) std::array<uint32_t, kBatch + kMaxLanes> tags;
  alignas(64) std::array<uint32_t, kBatch + kMaxLanes> reserves;
  std::array<uint16_t, kBatch + kMaxLanes> kept;  // for each vector, a bit a lane
};

}  // namespace taquin::lanes
