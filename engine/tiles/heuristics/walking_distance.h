#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <vector>

#include "engine/tiles/board.h"

namespace taquin {

// Takahashi's walking distance: the vertical moves needed if tiles only had to reach their rows,
// the blank swapping with any tile of the next row, plus the same for columns.
class WalkingDistance {
 public:
  static constexpr int kLongestSide = 4;
  using State = std::array<uint16_t, 2>;  // an entry for the rows and one for the columns

  // Fails if a side is longer than kLongestSide or if tiles repeat.
  static absl::StatusOr<WalkingDistance> Make(const Board& goal);

  const Board& goal() const { return goal_; }
  static int bound_step() { return 2; }
  State Start(const Board& board) const;
  State Step(State state, const Slide& slide, const auto& /*tiles*/) const {
    const int along = slide.move / 2;
    const Axis& axis = axes_[along];
    state[along] = axis.next[state[along]][slide.move % 2][axis.home_line[slide.tile]];
    return state;
  }
  int Value(State state) const { return axes_[0].distance[state[0]] + axes_[1].distance[state[1]]; }

 private:
  // An abstract state: for each line (row or column), how many of its tiles belong in each goal
  // line, at 3 bits a count. The blank's line is in the bits above the counts.
  using Tally = uint64_t;

  struct Axis {
    std::array<uint8_t, 16> line_of_cell{};
    std::array<uint8_t, 16> home_line{};  // by tile
    absl::flat_hash_map<Tally, uint16_t> entry_of;
    std::vector<uint8_t> distance;
    std::vector<std::array<std::array<uint16_t, kLongestSide>, 2>>
        next;  // by direction and home line

    Tally TallyOf(const Board& board) const;
    void Tabulate(const Board& goal, int lines);
  };

  Board goal_;
  std::array<Axis, 2> axes_;
};

}  // namespace taquin
