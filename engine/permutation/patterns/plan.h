#pragma once

#include "engine/base/deadline.h"
#include "engine/permutation/patterns/domain_abstraction.h"

namespace taquin {

// What one table is asked to be.
struct TableOrder {
  uint64_t bytes = 0;
  bool may_be_narrow = false;                                 // with two bits an entry
  std::optional<DomainAbstraction> value_map = std::nullopt;  // if the user has chosen it

  // A narrow table leaves this much of its bytes to a wide one, for the distances below its own.
  uint64_t backing_bytes() const { return bytes / 28; }
};

// All that a table's contents follow from. The symmetries put the *head* of a pattern into a class,
// which is a row of the table, and its *tail* gives the place in that row.
struct TablePlan {
  std::vector<Permutation> moves;
  std::vector<Position> goals;
  DomainAbstraction head;
  DomainAbstraction tail;
  std::vector<PuzzleSymmetry> symmetries;  // a group, which keeps both abstractions
  int bits = 4;                            // of an entry: 2, 4 or 8
  uint64_t patterns = 1;                   // as far as the size estimator knows
  bool is_whole = false;                   // whether they are all the positions

  uint64_t head_patterns = 1;  // likewise
  uint64_t tail_patterns = 1;

  // These three are estimates.
  uint64_t entries() const;
  uint64_t bytes() const;
  // What a build needs beside the table.
  uint64_t scratch_bytes() const;
};

inline constexpr uint64_t kMostPartPatterns = 4'000'000;

// Roughly, for a puzzle of so many positions.
double PlanningSeconds(uint64_t bytes, uint64_t positions);
// The most that scratch_bytes can be for a table of so many.
uint64_t MostScratchBytes(uint64_t bytes);

// The best first. The choice is seeded, and the same on every computer. There may be none if the
// order has an abstraction or too few bytes, and they mean nothing once the deadline has passed.
std::vector<TablePlan> ChoosePlans(const PuzzleModel& model,
                                   std::span<const PuzzleSymmetry> symmetries,
                                   const TableOrder& order, const Deadline& deadline = {});

}  // namespace taquin
