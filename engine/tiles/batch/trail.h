#pragma once

#include <cstdint>

#include "engine/base/move.h"

namespace taquin {

// A trail is the first moves of a node from its seed's parent: a 1, then two bits a move.
inline constexpr uint32_t kEmptyTrail = 1;

constexpr uint32_t TrailOf(Move first) { return kEmptyTrail << 2 | first; }

inline Path PathOfTrail(uint32_t trail) {
  Path path;
  for (; trail != kEmptyTrail; trail >>= 2) path.insert(path.begin(), static_cast<Move>(trail & 3));
  return path;
}

}  // namespace taquin
