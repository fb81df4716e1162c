#pragma once

#include "engine/fsm/machine.h"

namespace taquin {

// An automaton that reads a path from its end, so that a search may grow a path at both ends
// without losing any that `machine` accepts. It rejects only paths that `machine` rejects, and all
// such paths unless the forbidden words exceed a size limit. Requires at most 64 moves.
class ReversedMachine {
 public:
  explicit ReversedMachine(const Machine& machine);

  // A bit for each move that may come before what has been read. Row 0 is the start.
  uint64_t Allowed(uint32_t row) const { return allowed_[row]; }
  uint32_t Next(uint32_t row, Move move) const { return next_[size_t{row} * moves_ + move]; }

 private:
  void AddShortestWords(const Machine& machine);
  void Forbid(const Path& backwards);
  void Complete();

  size_t moves_;
  std::vector<uint32_t> next_;
  std::vector<uint64_t> allowed_;
};

}  // namespace taquin
