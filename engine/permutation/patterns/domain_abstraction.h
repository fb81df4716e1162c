#pragma once

#include "engine/permutation/patterns/symmetries.h"

namespace taquin {

// A colour for each value, numbered as they first appear. Values of one colour look alike.
using DomainAbstraction = std::vector<uint8_t>;

// From any numbers, of which equal ones make a colour.
DomainAbstraction AbstractionOf(std::span<const int> numbers);
// The same from a number for each point of the puzzle. Equal values get one colour in any case.
DomainAbstraction AbstractionOfPoints(const PuzzleModel& model, std::span<const int> numbers);
// Tells apart what either does.
DomainAbstraction Joined(const DomainAbstraction& one, const DomainAbstraction& other);
// What an abstraction tells of a position that is seen through the symmetry.
DomainAbstraction SeenThrough(const PuzzleSymmetry& symmetry, const DomainAbstraction& value_map);

// A bit for each move that takes no other pattern to that of a goal.
uint64_t IdleMoves(const PuzzleModel& model, const DomainAbstraction& value_map);

// The points on which an abstraction shows anything, with its colours there numbered from 0. What
// they show is a *pattern*, and has a byte for each of them.
struct Lanes {
  Lanes(std::span<const Permutation> puzzle_moves, std::span<const Position> goals,
        const DomainAbstraction& value_map);

  Position PatternOf(const Position& position) const {
    return Permuted(codes, Permuted(position, points));
  }
  // The same on patterns.
  Permutation Restricted(const Permutation& move) const {
    return Permuted(lane_of, Permuted(move, points));
  }
  PuzzleSymmetry Restricted(const PuzzleSymmetry& symmetry) const;

  std::vector<uint8_t> points;
  std::vector<uint8_t> lane_of;  // each of those
  std::vector<uint8_t> codes;    // of the values
  std::vector<uint8_t> samples;  // a value of each code
};

}  // namespace taquin
