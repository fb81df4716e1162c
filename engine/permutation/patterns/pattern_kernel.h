#pragma once

#include "engine/permutation/patterns/pattern_rules.h"
#include "engine/search/kernel.h"

namespace taquin {

// The moves and the look-ups of a search with tables, as shuffles of bytes.
struct PatternShuffles {
  // Makes the pattern of a head or a tail under any of some symmetries. Each has a gather of points
  // and then a map of values to codes, which start at the top bit.
  struct Part {
    Part(const TablePart& part, const PuzzleModel& model,
         std::span<const PuzzleSymmetry> symmetries);

    size_t first_point = 0;
    uint8_t first_value = 0;
    size_t blocks = 1;  // of points, and of values
    size_t lanes;       // in whole chunks
    int bits;
    PerfectHash hash;
    size_t stride = 0;
    HugeArray<uint8_t> tables;
  };
  // A head has a symmetry for each view, and a tail has all the table's for each.
  struct Lookup {
    Part head;
    Part tail;
  };

  PatternShuffles(const PuzzleModel& model, std::span<const Reading> readings);

  size_t blocks;
  size_t width;  // of a position, in whole chunks
  // Each move as a gather, and then as a map of the values of the other side.
  HugeArray<uint8_t> moves;
  size_t move_stride;
  std::vector<Lookup> lookups;  // of the readings
};

// Null if that kind has no vectors. The rules and the shuffles outlive it.
std::unique_ptr<Kernel> MakePatternKernel(const PatternRules& rules,
                                          const PatternShuffles& shuffles, KernelKind kind);

}  // namespace taquin
