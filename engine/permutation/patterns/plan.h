#pragma once

#include "engine/base/deadline.h"
#include "engine/permutation/patterns/domain_abstraction.h"

namespace taquin {

// A request for one pattern database.
struct TableOrder {
  uint64_t bytes = 0;
  bool may_be_narrow = false;                                 // with two bits an entry
  std::optional<DomainAbstraction> value_map = std::nullopt;  // if the user has chosen it

  // A narrow (two-bit) database leaves this many of its bytes to a second, wider database, which
  // serves the distances below the narrow database's three levels.
  uint64_t backing_bytes() const { return bytes / 28; }
};

// All that determines a pattern database's contents. A pattern has two coordinates, as in
// Kociemba's cube solvers. The *head* is the symmetry coordinate: its class under the symmetries
// selects a row. The *tail* is the raw coordinate, and selects the entry in that row.
struct TablePlan {
  std::vector<Permutation> moves;
  std::vector<Position> goals;
  DomainAbstraction head;
  DomainAbstraction tail;
  std::vector<PuzzleSymmetry> symmetries;  // a group, which keeps both abstractions
  int bits = 4;                            // of an entry: 2, 4 or 8
  uint64_t patterns = 1;                   // the size estimator's count
  bool is_whole = false;                   // whether each position is its own pattern

  uint64_t head_patterns = 1;  // estimated too
  uint64_t tail_patterns = 1;

  // These three are estimates.
  uint64_t entries() const;
  uint64_t bytes() const;
  // The memory that a build needs beside the database.
  uint64_t scratch_bytes() const;
};

inline constexpr uint64_t kMostPartPatterns = 4'000'000;

// Roughly how long ChoosePlans takes for a database of `bytes` and a puzzle of `positions`.
double PlanningSeconds(uint64_t bytes, uint64_t positions);
// The most that scratch_bytes can be for a database of `bytes`.
uint64_t MostScratchBytes(uint64_t bytes);

// Searches for abstractions that fit the request, and returns their plans, the best first. The
// search is seeded, and the same on every computer. There may be no plan if `order` names an
// abstraction or has too few bytes. Discard the result if the deadline has passed.
std::vector<TablePlan> ChoosePlans(const PuzzleModel& model,
                                   std::span<const PuzzleSymmetry> symmetries,
                                   const TableOrder& order, const Deadline& deadline = {});

}  // namespace taquin
