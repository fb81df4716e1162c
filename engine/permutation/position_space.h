#pragma once

#include <optional>
#include <random>

#include "engine/permutation/permutation_puzzle.h"
#include "engine/permutation/stabiliser_chain.h"

namespace taquin {

// The positions that a puzzle's moves can solve, known without a search for moves. Where pieces
// look alike, an answer takes backtracking over which is which, and is open if that runs long.
class PositionSpace {
 public:
  static constexpr int64_t kUsualEffort = 200'000;

  // `effort` is how many steps of the chain one answer may try.
  // After the deadline, only Joins may be called, and it never says no.
  explicit PositionSpace(const PermutationPuzzle& puzzle, int64_t effort = kUsualEffort,
                         const Deadline& deadline = {})
      : PositionSpace(puzzle.moves->moves(), puzzle.goals.front(), effort, deadline) {}
  PositionSpace(std::span<const Permutation> moves, const Position& goal, int64_t effort,
                const Deadline& deadline = {});

  // Whether the moves lead from it to any of the goals.
  std::optional<bool> Joins(const Position& position, std::span<const Position> goals) const;

  // A product of moves that turns `goal` into the position, however long that takes to find.
  std::optional<Permutation> ProductBetween(const Position& goal, const Position& position) const;
  // Products of moves that generate all which leave `goal` as it is.
  std::optional<std::vector<Permutation>> Stabiliser(const Position& goal) const;

  // Goals that the moves do not join, each with its share of the positions.
  struct Census {
    std::string count;  // in decimal digits
    std::vector<Position> goals;
    std::vector<double> shares;
  };
  std::optional<Census> Count(std::span<const Position> goals) const;

  // Each position that the moves join to `goal` is as likely. A seed gives the same on every
  // system.
  Position Uniform(const Position& goal, std::mt19937_64& random) const;

 private:
  struct Quest {
    const Position& to;
    int64_t effort;                              // It goes below 0 if the answer is open.
    std::vector<const Permutation*> steps = {};  // that have led there, the last first
  };
  // Whether the levels from `index` on can turn the position into the quest's.
  bool Transports(size_t index, const Position& from, Quest& quest) const;
  // The steps of a level that start a product which leaves the goal as it is, as those products.
  std::vector<Permutation> IdleSteps(size_t index, Quest& quest) const;

  StabiliserChain chain_;
  std::vector<std::vector<uint8_t>> orbits_;  // of each level's group
  int64_t effort_;
};

}  // namespace taquin
