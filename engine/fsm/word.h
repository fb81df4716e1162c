#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <string>

#include "engine/puzzle/move.h"

namespace taquin {

// A string of up to 31 moves in 64 bits: a leading 1, then two bits a move. As numbers, words
// compare in shortlex order with u < d < l < r.
class Word {
 public:
  static constexpr int kMaxLength = 31;

  constexpr Word() = default;
  explicit Word(const Path& path) {
    for (const Move move : path) *this = Then(move);
  }

  constexpr int length() const { return (63 - std::countl_zero(bits_)) / 2; }
  constexpr Move operator[](int index) const {
    return static_cast<Move>((bits_ >> (2 * (length() - 1 - index))) & 3);
  }
  constexpr Word Then(Move move) const { return Word(bits_ << 2 | move); }
  constexpr uint64_t bits() const { return bits_; }
  // The leading 1 must stand on an even bit; a file may hold anything.
  constexpr bool valid() const { return bits_ != 0 && std::countl_zero(bits_) % 2 == 1; }

  // The moves alone, from the top bit down. These sort as a dictionary does, ties being prefixes.
  constexpr uint64_t LeftAligned() const { return bits_ << std::countl_zero(bits_) << 1; }

  Path ToPath() const {
    Path path(length());
    for (int i = 0; i < length(); ++i) path[i] = (*this)[i];
    return path;
  }

  friend constexpr auto operator<=>(const Word&, const Word&) = default;

 private:
  constexpr explicit Word(uint64_t bits) : bits_(bits) {}

  uint64_t bits_ = 1;
};

inline std::string ToString(Word word) { return ToString(word.ToPath()); }

}  // namespace taquin
