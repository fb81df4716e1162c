#pragma once

#include "engine/permutation/patterns/symmetries.h"

namespace taquin {

// A domain abstraction (Hernádvölgyi and Holte, 2000): maps each value to a *colour*, its abstract
// value. Values of one colour look alike. Colours are numbered in order of first appearance.
using DomainAbstraction = std::vector<uint8_t>;

// The abstraction in which two values share a colour if their `numbers` are equal.
DomainAbstraction AbstractionOf(std::span<const int> numbers);
// As AbstractionOf, from a number for each point of the puzzle. Points with equal values in the
// first goal get one colour, whatever their numbers.
DomainAbstraction AbstractionOfPoints(const PuzzleModel& model, std::span<const int> numbers);
// The common refinement: tells two values apart if either abstraction does.
DomainAbstraction Joined(const DomainAbstraction& one, const DomainAbstraction& other);
// The abstraction that results from applying the symmetry first, and then `value_map`.
DomainAbstraction SeenThrough(const PuzzleSymmetry& symmetry, const DomainAbstraction& value_map);

// A bit for each *idle* move: a move that takes no other pattern to a goal's pattern.
uint64_t IdleMoves(const PuzzleModel& model, const DomainAbstraction& value_map);

// The compact form of an abstraction. A *lane* is a point whose colour can vary, and a *code* is a
// colour on the lanes, renumbered from 0. A *pattern* (abstract state) has a code for each lane.
struct Lanes {
  Lanes(std::span<const Permutation> puzzle_moves, std::span<const Position> goals,
        const DomainAbstraction& value_map);

  Position PatternOf(const Position& position) const {
    return Permuted(codes, Permuted(position, points));
  }
  // The move as a permutation of the lanes.
  Permutation Restricted(const Permutation& move) const {
    return Permuted(lane_of, Permuted(move, points));
  }
  PuzzleSymmetry Restricted(const PuzzleSymmetry& symmetry) const;

  std::vector<uint8_t> points;
  std::vector<uint8_t> lane_of;  // the lane of each point in `points`
  std::vector<uint8_t> codes;    // the code of each value
  std::vector<uint8_t> samples;  // a value of each code
};

}  // namespace taquin
