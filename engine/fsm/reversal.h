#pragma once

#include "engine/fsm/machine.h"

namespace taquin {

// Reads a path from its end. It rejects only paths that the machine rejects, and all of those whose
// forbidden words are not too many: so a search may grow a path at both ends, and loses none that
// the machine accepts.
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
