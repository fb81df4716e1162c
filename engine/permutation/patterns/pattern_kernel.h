#pragma once

#include "engine/permutation/patterns/pattern_rules.h"
#include "engine/search/kernel.h"

namespace taquin {

// The moves and the pattern database look-ups of a search, precomputed as shuffles of bytes.
struct PatternShuffles {
  // Extracts the head (symmetry coordinate) or the tail (raw coordinate) of a position under any of
  // some symmetries. For each symmetry, `tables` has a gather of points and then a map from values
  // to codes, which are aligned to the top bit.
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
  // `head` has one symmetry for each view (symmetric look-up). `tail` has, for each view, all the
  // symmetries of the pattern database.
  struct Lookup {
    Part head;
    Part tail;
  };

  PatternShuffles(const PuzzleModel& model, std::span<const Reading> readings);

  size_t blocks;
  size_t width;  // of a position, in whole chunks
  // Each move as a gather of points, and then as a map of values that updates the inverse position.
  HugeArray<uint8_t> moves;
  size_t move_stride;
  std::vector<Lookup> lookups;  // one for each Reading
};

// The vector kernel of IDA* with pattern databases. Null if `kind` has no vectors. `rules` and
// `shuffles` must outlive the kernel.
std::unique_ptr<Kernel> MakePatternKernel(const PatternRules& rules,
                                          const PatternShuffles& shuffles, KernelKind kind);

}  // namespace taquin
