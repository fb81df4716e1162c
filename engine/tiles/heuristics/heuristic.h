#pragma once

#include <concepts>
#include <variant>

#include "engine/search/any_heuristic.h"
#include "engine/tiles/heuristics/linear_conflict.h"
#include "engine/tiles/heuristics/manhattan.h"
#include "engine/tiles/heuristics/own_heuristic.h"
#include "engine/tiles/heuristics/pattern/pattern_heuristic.h"
#include "engine/tiles/heuristics/walking_distance.h"
#include "engine/tiles/heuristics/zero.h"
#include "engine/tiles/packed_board.h"

namespace taquin {

// An admissible estimate of the moves to one goal, updated move by move. It may be 0 away from
// the goal.
//
//   Start(board)               the state of any solvable board
//   Step(state, slide, tiles)  the state after a slide; tiles[cell] is the board after it
//   Value(state)               the estimate
//   bound_step()               2 if every move changes the estimate by exactly 1, else 1
template <class H>
concept IncrementalHeuristic = requires(const H heuristic, const typename H::State state,
                                        const Board board, const Slide slide) {
  { heuristic.goal() } -> std::convertible_to<const Board&>;
  { heuristic.bound_step() } -> std::same_as<int>;
  { heuristic.Start(board) } -> std::same_as<typename H::State>;
  { heuristic.Step(state, slide, board.tiles) } -> std::same_as<typename H::State>;
  { heuristic.Value(state) } -> std::same_as<int>;
};

// Any heuristic of sliding tiles. A search visits the variant once, so that its loops are compiled
// for each alternative.
struct Heuristic : std::variant<ZeroHeuristic, Manhattan, LinearConflict, WalkingDistance,
                                PatternHeuristic, OwnHeuristic>,
                   AnyHeuristic {
  using variant::variant;
  using variant::operator=;

  Databases databases() const override;
  std::string Fingerprint() const override;
};

// Whether heuristic H supports boards of the type Packed. Callers test this to avoid compiling
// combinations that cannot run.
template <class H, class Packed>
inline constexpr bool kServes =
    std::is_same_v<H, WalkingDistance>    ? std::is_same_v<Packed, SmallBoard>
    : std::is_same_v<H, PatternHeuristic> ? !std::is_same_v<Packed, LargeBoard>
                                          : true;

// Tells a heuristic how many moves the bound leaves to a node. Only PatternHeuristic uses that, to
// drop partitions.
template <class H>
void Narrow(const H& heuristic, typename H::State& state, int moves_left) {
  if constexpr (std::is_same_v<H, PatternHeuristic>) heuristic.Narrow(state, moves_left);
}

// Whether a node's estimate depends on the iteration.
inline bool DependsOnBound(const Heuristic& heuristic) {
  const auto* patterns = std::get_if<PatternHeuristic>(&heuristic);
  return patterns != nullptr && !patterns->keep().empty();
}

inline const Board& GoalOf(const Heuristic& heuristic) {
  return std::visit([](const auto& h) -> const Board& { return h.goal(); }, heuristic);
}

// The heuristic value of a board, which must be solvable.
inline int Estimate(const Heuristic& heuristic, const Board& board) {
  return std::visit([&](const auto& h) { return h.Value(h.Start(board)); }, heuristic);
}

// A heuristic's state for the root of a search. The state is kept because computing it may take a
// Descent in each pattern database.
class RootEstimate {
 public:
  RootEstimate(const Heuristic& heuristic, const Board& board) {
    std::visit(
        [&]<class H>(const H& h) { value_ = h.Value(state_.emplace<Of<H>>(h.Start(board)).state); },
        heuristic);
  }

  int value() const { return value_; }
  // Null unless the heuristic is an H.
  template <class H>
  const typename H::State* StateOf() const {
    const auto* held = std::get_if<Of<H>>(&state_);
    return held != nullptr ? &held->state : nullptr;
  }

 private:
  template <class H>
  struct Of {
    Of() = default;
    explicit Of(const typename H::State& found) : state(found) {}
    typename H::State state;
  };
  template <class... H>
  static std::variant<Of<H>...> OfAny(const std::variant<H...>&);

  decltype(OfAny(std::declval<Heuristic>())) state_;
  int value_ = 0;
};

}  // namespace taquin
