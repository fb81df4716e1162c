#include "fsmgen/verify/tiles/coverage.h"

#include <algorithm>
#include <climits>

#include "engine/base/units.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/packed_board.h"

namespace taquin::verify {
namespace {

// Breadth-first search over (board, machine state), keeping only arrivals at a board's true
// distance. As long as no board is lost, those arrivals cover each layer of the plain search.
template <class Packed>
class CoverageSearch {
 public:
  CoverageSearch(const Machine& machine, const Board& start)
      : machine_(machine),
        start_(start),
        neighbors_(start.size),
        layers_{{}, {{Packed::Pack(start.tiles), false, kUp, machine.start(), 0}}} {}

  bool finished() const { return layers_.back().empty(); }
  uint64_t boards() const { return boards_; }
  uint64_t BytesToGrow() const { return (stored_ + 4 * layers_.back().size()) * sizeof(Arrival); }

  std::optional<LostBoard> Grow() {
    std::vector<Arrival> next = Successors();
    std::sort(next.begin(), next.end(), [](const Arrival& a, const Arrival& b) {
      return std::tie(a.board.words, a.rejected, a.state) <
             std::tie(b.board.words, b.rejected, b.state);
    });
    // A move leads one layer out or one layer back, never sideways.
    const std::vector<Arrival>& back = layers_[layers_.size() - 2];
    auto known = back.begin();
    size_t kept = 0;
    for (const Arrival& arrival : next) {
      while (known != back.end() && known->board.words < arrival.board.words) ++known;
      if (known != back.end() && known->board == arrival.board) continue;
      const bool first = kept == 0 || next[kept - 1].board != arrival.board;
      if (first && arrival.rejected)
        return LostBoard{start_, arrival.board.Unpack(start_.size), PathTo(arrival)};
      boards_ += first ? 1 : 0;
      if (!arrival.rejected && (first || next[kept - 1].state != arrival.state))
        next[kept++] = arrival;
    }
    layers_.emplace_back(next.begin(), next.begin() + kept);
    stored_ += kept;
    return std::nullopt;
  }

 private:
  struct Arrival {
    Packed board;
    bool rejected;
    Move move;
    Machine::State state;
    uint32_t parent;
  };

  std::vector<Arrival> Successors() const {
    std::vector<Arrival> next;
    next.reserve(3 * layers_.back().size() + 1);
    for (uint32_t parent = 0; parent < layers_.back().size(); ++parent) {
      const Arrival& from = layers_.back()[parent];
      const int blank = from.board.blank();
      for (const Move move : kMoves) {
        if (neighbors_(blank, move) == kNoCell ||
            (layers_.size() > 2 && move == Inverse(from.move)))
          continue;
        next.push_back({from.board.Slid(neighbors_(blank, move), blank),
                        !Machine::Allows(from.state, move), move, machine_.Next(from.state, move),
                        parent});
      }
    }
    return next;
  }

  Path PathTo(Arrival arrival) const {
    Path path;
    for (size_t layer = layers_.size() - 1; layer > 0; arrival = layers_[layer--][arrival.parent])
      path.insert(path.begin(), arrival.move);
    return path;
  }

  const Machine& machine_;
  const Board& start_;
  Neighbors neighbors_;
  std::vector<std::vector<Arrival>> layers_;  // an empty layer, then by distance
  uint64_t stored_ = 1;
  uint64_t boards_ = 1;
};

template <class Packed>
absl::Status CoverFrom(const Machine& machine, const Board& start, std::optional<int> depth,
                       const BuildResources& resources, Coverage& coverage) {
  const uint64_t most_boards = depth ? UINT64_MAX : 6'000'000 / start.size.cells();
  CoverageSearch<Packed> search(machine, start);
  int reached = 0;
  for (; !search.finished() && !coverage.lost && reached < depth.value_or(INT_MAX) &&
         search.boards() < most_boards;
       ++reached) {
    resources.reporter->Progress(absl::StrCat("comparing with BFS: cell ", start.blank() + 1,
                                              " of ", start.size.cells(), ", depth ", reached + 1));
    if (search.BytesToGrow() + machine.bytes() > resources.memory) {
      return OverLimit("BFS to depth ", reached + 1, " needs ", FormatBytes(search.BytesToGrow()),
                       ", and the budget is ", FormatBytes(resources.memory),
                       " (see --depth and --memory)");
    }
    coverage.lost = search.Grow();
  }
  coverage.boards += search.boards();
  if (!search.finished()) {
    coverage.depth = coverage.exhaustive ? reached : std::min(coverage.depth, reached);
    coverage.exhaustive = false;
  } else if (coverage.exhaustive) {
    coverage.depth = std::max(coverage.depth, reached - 1);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Coverage> CheckCoverage(const Machine& machine, Size size, std::optional<int> depth,
                                       const BuildResources& resources) {
  Coverage coverage;
  for (int blank = 0; blank < size.cells() && !coverage.lost; ++blank) {
    Board start = MakeGoal(size, GoalKind::kFirst);
    std::rotate(start.tiles.begin(), start.tiles.begin() + 1, start.tiles.begin() + blank + 1);
    TAQUIN_RETURN_IF_ERROR(WithPackedBoard(size, [&]<class Packed>(Packed) {
      return CoverFrom<Packed>(machine, start, depth, resources, coverage);
    }));
  }
  return coverage;
}

}  // namespace taquin::verify
