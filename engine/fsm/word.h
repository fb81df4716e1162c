#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstdint>
#include <span>
#include <string>

#include "engine/base/move.h"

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

  static constexpr Word OfBits(uint64_t bits) { return Word(bits); }

  constexpr int length() const { return (63 - std::countl_zero(bits_)) / 2; }
  constexpr Move operator[](int index) const {
    return static_cast<Move>((bits_ >> (2 * (length() - 1 - index))) & 3);
  }
  constexpr Word Then(Move move) const { return Word(bits_ << 2 | move); }
  constexpr uint64_t bits() const { return bits_; }
  // The leading 1 must stand on an even bit; a file may hold anything.
  constexpr bool valid() const { return bits_ != 0 && std::countl_zero(bits_) % 2 == 1; }

  // The moves without the leading 1, from the top bit down. These values sort lexicographically;
  // two words tie only if one is a prefix of the other.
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

// Reads and writes the Words of a puzzle with any number of distinct moves, each move in as few
// bits as hold it. With four moves, the encoding is that of Word's own functions.
class Alphabet {
 public:
  constexpr explicit Alphabet(int moves = 4)
      : moves_(moves), bits_(std::max<int>(1, std::bit_width(static_cast<unsigned>(moves - 1)))) {}

  constexpr int moves() const { return moves_; }
  constexpr int bits() const { return bits_; }
  constexpr int longest() const { return std::min(Word::kMaxLength, 63 / bits_); }

  constexpr int LengthOf(Word word) const { return (63 - std::countl_zero(word.bits())) / bits_; }
  constexpr Word Then(Word word, Move move) const {
    return Word::OfBits(word.bits() << bits_ | move);
  }
  constexpr Move FromEnd(Word word, int index) const {
    return static_cast<Move>(word.bits() >> index * bits_ & ((1U << bits_) - 1));
  }
  // At and HasLength avoid the division in LengthOf.
  constexpr Move At(Word word, int index) const {
    return static_cast<Move>(word.LeftAligned() << index * bits_ >> (64 - bits_));
  }
  constexpr bool HasLength(Word word, int length) const {
    return word.bits() >> length * bits_ == 1;
  }

  Word WordOf(std::span<const Move> path) const {
    Word word;
    for (const Move move : path) word = Then(word, move);
    return word;
  }
  Path PathOf(Word word) const {
    Path path(LengthOf(word));
    for (int index = 0; Move & move : path) move = At(word, index++);
    return path;
  }
  // Whether `word` is a valid encoding over this alphabet. A file may hold anything.
  bool Spells(Word word) const {
    if (word.bits() == 0 || !HasLength(word, LengthOf(word))) return false;
    for (int index = 0; moves_ < 1 << bits_ && index < LengthOf(word); ++index) {
      if (FromEnd(word, index) >= moves_) return false;
    }
    return true;
  }

 private:
  int moves_;
  int bits_;
};

}  // namespace taquin
