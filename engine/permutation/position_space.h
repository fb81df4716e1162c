#pragma once

#include <optional>
#include <random>

#include "engine/permutation/permutation_puzzle.h"
#include "engine/permutation/stabiliser_chain.h"

namespace taquin {

// Decides solvability, and counts and samples positions, by a stabiliser chain and without a search
// for moves. Where pieces look alike, an answer takes backtracking over which piece is which. If
// that exceeds the effort allowed, the answer is std::nullopt: unknown.
class PositionSpace {
 public:
  static constexpr int64_t kUsualEffort = 200'000;

  // `effort` is how many steps of the chain one answer may try. If the deadline cuts the
  // construction short, only Joins may be called, and Joins never returns false.
  explicit PositionSpace(const PermutationPuzzle& puzzle, int64_t effort = kUsualEffort,
                         const Deadline& deadline = {})
      : PositionSpace(puzzle.moves->moves(), puzzle.goals.front(), effort, deadline) {}
  PositionSpace(std::span<const Permutation> moves, const Position& goal, int64_t effort,
                const Deadline& deadline = {});

  // Whether the moves lead from `position` to any of the goals.
  std::optional<bool> Joins(const Position& position, std::span<const Position> goals) const;

  // A product of moves that turns `goal` into the position, or nothing if there is none. This
  // search has no limit on its effort.
  std::optional<Permutation> ProductBetween(const Position& goal, const Position& position) const;
  // Generators of the stabiliser of `goal`: the products of moves that leave `goal` unchanged.
  std::optional<std::vector<Permutation>> Stabiliser(const Position& goal) const;

  // The number of solvable positions, and one goal from each connected component, with that
  // component's share of the positions.
  struct Census {
    std::string count;  // in decimal digits
    std::vector<Position> goals;
    std::vector<double> shares;
  };
  std::optional<Census> Count(std::span<const Position> goals) const;

  // A uniform sample of the positions reachable from `goal`. A seed gives the same position on
  // every system.
  Position Uniform(const Position& goal, std::mt19937_64& random) const;

 private:
  struct Quest {
    const Position& to;
    int64_t effort;                              // below 0 if the search gave up
    std::vector<const Permutation*> steps = {};  // that lead to `to`, the last first
  };
  // Whether the chain's levels from `index` on can turn `from` into `quest.to`.
  bool Transports(size_t index, const Position& from, Quest& quest) const;
  // For each step of the level that starts a product which fixes `quest.to`, one such product.
  std::vector<Permutation> IdleSteps(size_t index, Quest& quest) const;

  StabiliserChain chain_;
  std::vector<std::vector<uint8_t>> orbits_;  // of each level's group
  int64_t effort_;
};

}  // namespace taquin
