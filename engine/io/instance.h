#pragma once

#include <cstdint>
#include <string>

#include "engine/puzzle/board.h"

namespace taquin {

// A puzzle as it was read.
struct Instance {
  int64_t id = 1;
  std::string place;   // "boards.txt:12", for messages
  absl::Status error;  // if not OK, `puzzle` is empty
  Puzzle puzzle;
};

}  // namespace taquin
