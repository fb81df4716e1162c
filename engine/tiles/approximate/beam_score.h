#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "engine/tiles/board.h"

namespace taquin {

// A board as the goal cell of the tile in each cell, the blank's too. A score needs no more.
using Homes = std::vector<uint8_t>;
// Requires tiles that are all different.
Homes HomesOf(const Board& board, const Board& goal);

// The evaluation function of beam search; lower is better. The score is a sum of fitted weights,
// for each tile's displacement from its goal cell and for the displacements of each pair of nearby
// tiles. The pairs tell what Manhattan distance cannot: which tiles block each other, and which can
// travel together. The score is not a lower bound. It applies to any size and goal.
class BeamScore {
 public:
  // A *course* is the vector from a tile to its goal cell, each component clamped to [-2, 2]. Two
  // more values stand for the blank and for a cell off the board.
  static constexpr int kBlankCourse = 25;
  static constexpr int kWall = 26;
  static constexpr int kCourses = 27;
  static constexpr int CourseOf(int right, int down) {
    return (std::clamp(down, -2, 2) + 2) * 5 + std::clamp(right, -2, 2) + 2;
  }

  struct Offset {
    int right;
    int down;
    friend bool operator==(const Offset&, const Offset&) = default;
  };
  static constexpr std::array<Offset, 6> kOffsets = {
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}}};
  // The feature of course `a` with course `b` at that offset from it, or -1 if they are not close.
  static int PairFeature(Offset offset, int a, int b);

  // Where the other groups of features begin.
  static constexpr int kRanges = 2 * kMaxSide - 1;
  static constexpr int kByWay = kOffsets.size() * kCourses * kCourses;
  static constexpr int kByHome = kByWay + kMaxSide * kMaxSide;
  static constexpr int kByCell = kByHome + 5 * kRanges;
  static constexpr int kByWalls = kByCell + 5 * kRanges;
  static constexpr int kByBlank = kByWalls + 5 * 3;
  static constexpr int kFeatures = kByBlank + kRanges;

  // Each feature of a board, as often as the board has it.
  static std::vector<int> FeaturesOf(const Homes& homes, Size size, int goal_blank);
  // The fitted weights that suit a size.
  static std::span<const int> WeightsFor(Size size);

  BeamScore(Size size, int goal_blank, std::span<const int> weights);

  // The change in score by one move from one cell.
  class Slider {
   public:
    int operator()(const uint8_t* homes) const {
      const uint8_t tile = homes[from_];
      const int16_t* beside = beside_ + far_courses_[tile] * kAround * kCourseStride;
      int change = alone_[tile];
      for (int i = 0; i < count_; ++i) {
        const size_t cell = around_[i].cell;
        change += beside[around_[i].row + courses_[cell * kCellStride + homes[cell]]];
      }
      return change;
    }

   private:
    friend class BeamScore;
    struct Neighbor {
      uint32_t cell;
      uint32_t row;
    };
    int from_ = 0;
    int count_ = 0;
    std::array<Neighbor, 16> around_{};
    const int16_t* beside_ = nullptr;
    const uint8_t* courses_ = nullptr;
    std::array<uint8_t, kMaxCells> far_courses_{};
    std::array<int16_t, kMaxCells> alone_{};
  };
  // The move must be legal.
  const Slider& SliderFor(int blank, Move move) const { return sliders_[4 * blank + move]; }

  // Not copyable, since Sliders point into the object.
  BeamScore(const BeamScore&) = delete;
  BeamScore& operator=(const BeamScore&) = delete;

 private:
  // A *far course* is clamped to [-3, 3], and so gives the course both before and after a move.
  static constexpr int kFarCourses = 49;
  static constexpr int kAround = 16;  // cells that are close to either cell of a move
  static constexpr int kCourseStride = 32;
  static constexpr size_t kCellStride = 256;

  void TabulateMove(Move move, std::span<const int> weights, std::span<const int> alone);

  Size size_;
  int goal_blank_;
  std::vector<uint8_t> courses_;  // by cell and home
  std::vector<int16_t> beside_;   // by move, the moved tile's far course, neighbour and its course
  std::vector<Slider> sliders_;
};

}  // namespace taquin
