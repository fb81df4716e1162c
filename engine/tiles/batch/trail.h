#pragma once

#include <cstdint>

#include "engine/base/move.h"

namespace taquin {

// A *trail* is a short path packed into a word: a 1 bit, then two bits a move. A node's trail
// starts at the parent of its seed (see Expander::Seed), or at its last anchor (see Ancestry).
inline constexpr uint32_t kEmptyTrail = 1;

constexpr uint32_t TrailOf(Move first) { return kEmptyTrail << 2 | first; }

inline Path PathOfTrail(uint32_t trail) {
  Path path;
  for (; trail != kEmptyTrail; trail >>= 2) path.insert(path.begin(), static_cast<Move>(trail & 3));
  return path;
}

}  // namespace taquin
