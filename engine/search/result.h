#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/move.h"
#include "engine/base/names.h"

namespace taquin {

// docs/experiments.md defines the two counts.
struct NodeCounts {
  uint64_t expanded = 0;
  uint64_t generated = 0;

  NodeCounts& operator+=(const NodeCounts& other) {
    expanded += other.expanded;
    generated += other.generated;
    return *this;
  }
  friend bool operator==(const NodeCounts&, const NodeCounts&) = default;
};

enum class SearchStatus { kSolved, kUnsolvable, kLimit, kInvalid };
inline constexpr EnumNames<SearchStatus, 4> kStatusNames = {
    "status", {"solved", "unsolvable", "limit", "invalid"}};

enum class Limit { kNone, kTime, kMemory, kDepth, kInterrupt };
inline constexpr EnumNames<Limit, 5> kLimitNames = {
    "limit", {"none", "time", "memory", "depth", "interrupt"}};

struct Iteration {
  int bound = 0;
  NodeCounts nodes;
};

// What a search over any kind of move found, and what it cost.
template <class MoveType>
struct BasicResult {
  SearchStatus status = SearchStatus::kUnsolvable;
  Limit limit = Limit::kNone;  // what stopped the search, with status kLimit
  std::vector<MoveType> moves;
  // If every shortest solution was asked for.
  std::optional<uint64_t> solution_count;
  std::vector<std::vector<MoveType>> solutions;
  int lower_bound = 0;  // no solution is shorter
  NodeCounts nodes;
  // The iterations or layers that ran to their end without a solution. These counts are the same
  // for every kernel and thread count.
  NodeCounts completed;
  std::vector<Iteration> iterations;  // the last may be unfinished
  double seconds = 0;
  uint64_t peak_bytes = 0;  // in the search's own stacks and hash tables
  std::string kernel;       // the kernel that ran, for IDA* and ID-DFS
  int threads = 1;
  // At a limit: a solution that is not known to be the shortest.
  std::optional<std::vector<MoveType>> best_known = std::nullopt;
  uint64_t in_finished_layers = 0;  // for BFS: the states in its completed layers

  BasicResult& Solved(std::vector<MoveType> solution) {
    status = SearchStatus::kSolved;
    moves = std::move(solution);
    return *this;
  }
  BasicResult& Stopped(Limit reached) {
    status = SearchStatus::kLimit;
    limit = reached;
    return *this;
  }
};

using SearchResult = BasicResult<Move>;

}  // namespace taquin
