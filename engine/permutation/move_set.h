#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/permutation/move_names.h"
#include "engine/permutation/permutation.h"
#include "engine/puzzle/move.h"

namespace taquin {

// The moves of a puzzle in which every move is always legal. A Move is then a number among them,
// and their order is that of shortlex.
class MoveSet {
 public:
  static constexpr int kMaxMoves = 64;

  // `names` are different, and `moves` all on the same points.
  static absl::StatusOr<std::shared_ptr<const MoveSet>> Make(std::string puzzle_name,
                                                             std::vector<std::string> names,
                                                             std::vector<Permutation> moves);
  static absl::Status CheckName(const std::string& name);

  const std::string& puzzle_name() const { return puzzle_name_; }
  const std::vector<std::string>& names() const { return names_; }
  const std::vector<Permutation>& moves() const { return moves_; }
  int size() const { return static_cast<int>(moves_.size()); }
  size_t points() const { return moves_.front().size(); }
  // Of the names and the moves.
  uint64_t fingerprint() const { return fingerprint_; }

  // Nothing if no one move undoes it.
  std::optional<Move> InverseOf(Move move) const { return inverses_[move]; }
  std::optional<Move> FirstWithoutInverse() const;
  Position After(Position position, std::span<const Move> path) const;
  Permutation EffectOf(std::span<const Move> path) const {
    return After(IdentityOn(points()), path);
  }

  // "R U2 F'"
  std::string Spell(std::span<const Move> path) const;
  // Names apart by spaces or commas. A power that is no move by itself becomes several.
  absl::StatusOr<Path> Parse(const std::string& text) const;
  // The same, with the powers left as they are. They need not be moves.
  absl::StatusOr<std::vector<NamedPower>> ParsePowers(const std::string& text) const;
  // Nothing if one is negative, and no move undoes its own.
  std::optional<Path> SpeltOut(std::span<const NamedPower> powers) const;

 private:
  MoveSet() = default;

  std::string puzzle_name_;
  std::vector<std::string> names_;
  MoveNames index_;
  std::vector<Permutation> moves_;
  std::vector<std::optional<Move>> inverses_;
  uint64_t fingerprint_ = 0;
};

}  // namespace taquin
