#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/fsm/move_space.h"
#include "engine/permutation/move_names.h"
#include "engine/permutation/permutation.h"

namespace taquin {

struct CheckedFile;

// The moves of a puzzle in which every move is always legal.
class MoveSet final : public MoveSpace {
 public:
  static constexpr int kMaxMoves = 64;

  // Fails unless the names are valid and distinct, and the moves permute the same points.
  static absl::StatusOr<std::shared_ptr<const MoveSet>> Make(std::string puzzle_name,
                                                             std::vector<std::string> names,
                                                             std::vector<Permutation> moves);
  static absl::Status CheckName(const std::string& name);

  const std::vector<Permutation>& moves() const { return moves_; }
  size_t points() const { return moves_.front().size(); }

  // Nothing if no single move undoes `move`.
  std::optional<Move> InverseOf(Move move) const { return inverses_[move]; }
  std::optional<Move> FirstWithoutInverse() const;
  Position After(Position position, std::span<const Move> path) const;
  Permutation EffectOf(std::span<const Move> path) const {
    return After(IdentityOn(points()), path);
  }

  bool Commute(Move one, Move other) const override {
    return Permuted(moves_[one], moves_[other]) == Permuted(moves_[other], moves_[one]);
  }

  // Reads names separated by spaces or commas. A power that is no move itself becomes several
  // moves.
  absl::StatusOr<Path> Parse(const std::string& text) const override;
  // As Parse, but leaves the powers unexpanded, so a power need not be a move.
  absl::StatusOr<std::vector<NamedPower>> ParsePowers(const std::string& text) const;
  // Expands powers into moves. Nothing if an exponent is negative and its move has no inverse.
  std::optional<Path> SpeltOut(std::span<const NamedPower> powers) const;

  bool are_always_legal() const override { return true; }
  Stored ForFile() const override;
  static absl::StatusOr<std::shared_ptr<const MoveSet>> FromFile(const CheckedFile& file);

 private:
  MoveSet(std::string puzzle_name, std::vector<std::string> names)
      : MoveSpace(std::move(puzzle_name), std::move(names)) {}

  MoveNames index_;
  std::vector<Permutation> moves_;
  std::vector<std::optional<Move>> inverses_;
};

}  // namespace taquin
