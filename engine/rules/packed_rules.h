#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "engine/base/move.h"
#include "engine/rules/rewrite.h"

namespace taquin {

// A position with each variable in as few bits as hold it.
template <size_t kWords>
using PackedValues = std::array<uint64_t, kWords>;

// Operators and goals as look-up tables over packed positions, so that no code is compiled for a
// puzzle.
//
// A bit set has a bit for each operator, and then a bit for each goal. Neighbouring variables of up
// to 8 bits in all make a *chunk*. For each of its contents, a chunk's table has the set of
// operators and goals that those contents do not rule out. So all tests of values take one look-up
// and one AND for each chunk, and no branch.
class PackedRules {
 public:
  struct Field {
    uint8_t word;
    uint8_t shift;
    uint8_t mask;

    template <size_t kWords>
    size_t In(const PackedValues<kWords>& values) const {
      return values[kWords == 1 ? 0 : word] >> shift & mask;
    }
    friend bool operator==(const Field&, const Field&) = default;
  };
  struct Chunk {
    Field field;
    size_t first;  // variable
    size_t end;
  };

  // The operators must have no Chosen symbols.
  PackedRules(std::span<const int> sizes, std::span<const Rewrite> rules,
              std::span<const Terms> goals);

  // Calls use(words) with a std::integral_constant: the kWords that this puzzle's positions need.
  auto WithWidth(const auto& use) const {
    if (words_ == 1) return use(std::integral_constant<size_t, 1>());
    if (words_ == kMiddleWidth) return use(std::integral_constant<size_t, kMiddleWidth>());
    return use(std::integral_constant<size_t, kFullWidth>());
  }

  template <size_t kWords>
  PackedValues<kWords> Pack(const auto& values) const {
    PackedValues<kWords> packed{};
    for (size_t variable = 0; const Field& field : fields_)
      packed[field.word] |= uint64_t{values[variable++]} << field.shift;
    return packed;
  }

  template <size_t kWords>
  Values Unpack(const PackedValues<kWords>& packed) const {
    Values values;
    for (const Field& field : fields_) values.push_back(field.In(packed));
    return values;
  }

  template <size_t kWords>
  uint8_t ValueOf(const PackedValues<kWords>& packed, size_t variable) const {
    return fields_[variable].In(packed);
  }

  // The words in a bit set: 1 if both the set and a position fit in one word each, and otherwise an
  // even number.
  size_t bit_words() const { return bit_words_; }
  uint64_t GoalBits(size_t word) const { return goal_bits_[word]; }

  // The set of operators and goals whose conditions a position satisfies: kCount words (1 or 2) of
  // it, from word `first` on. kBitWords is bit_words(), or 0 if that is unknown at compile time.
  template <size_t kCount, size_t kBitWords = 0, size_t kWords>
  [[gnu::always_inline]] std::array<uint64_t, kCount> Match(const PackedValues<kWords>& values,
                                                            size_t first) const {
    const size_t stride = kBitWords > 0 ? kBitWords : bit_words_;
    const uint64_t* const bits = bits_.data() + first;
    uint64_t low = bits[0];
    uint64_t high = bits[kCount - 1];
    const auto keep = [&](size_t row) {
      low &= bits[row * stride];
      high &= bits[row * stride + kCount - 1];
    };
    for (const ValueTest& test : value_tests_) keep(test.first_row + test.field.In(values));
    for (const JointTest& test : joint_tests_)
      keep(test.first_row + (test.one.In(values) << 8) + test.chunk.In(values));
    for (const EqualityTest& test : equality_tests_)
      keep(test.row * (test.one.In(values) != test.other.In(values) ? 1 : 0));
    std::array<uint64_t, kCount> matched = {low};
    matched.back() = high;
    return matched;
  }

  template <size_t kWords>
  [[gnu::always_inline]] PackedValues<kWords> After(const PackedValues<kWords>& values,
                                                    size_t rule) const {
    PackedValues<kWords> next;
    const Overwrite* const overwrites = &overwrites_[rule * kWords];
    for (size_t word = 0; word < kWords; ++word)
      next[word] = (values[word] & overwrites[word].keep) | overwrites[word].set;
    for (uint32_t index = first_copies_[rule]; index < first_copies_[rule + 1]; ++index) {
      const auto [from, to] = copies_[index];
      next[kWords == 1 ? 0 : to.word] |= uint64_t{from.In(values)} << to.shift;
    }
    return next;
  }

  const std::vector<Chunk>& chunks() const { return chunks_; }
  // The value of one of a chunk's variables, where the chunk has those contents.
  uint8_t ValueIn(const Chunk& chunk, size_t contents, size_t variable) const {
    return contents >> (fields_[variable].shift - chunk.field.shift) & fields_[variable].mask;
  }

 private:
  static constexpr size_t kMiddleWidth = 4;
  static constexpr size_t kFullWidth = kMostVariables / 8;

  struct ValueTest {
    Field field;
    uint32_t first_row;
  };
  // Whether a variable with few values equals some of a chunk's, and that chunk's tests of values.
  struct JointTest {
    Field one;
    Field chunk;
    uint32_t first_row;
  };
  struct EqualityTest {
    Field one;
    Field other;
    uint32_t row;  // for when they differ
  };
  struct Overwrite {
    uint64_t keep = UINT64_MAX;
    uint64_t set = 0;
  };
  struct Copy {
    Field from;
    Field to;
  };

  void LayOut(std::span<const int> sizes);
  uint32_t AddRows(size_t count);
  void ClearBit(size_t row, size_t bit);
  void AddValueTests(const Chunk& chunk, std::span<const Terms* const> conditions);
  void AddEqualityTests(std::span<const Terms* const> conditions);
  uint32_t AddJointTest(const Field& one, const Field& chunk);
  void AddEffect(const Rewrite& rule);

  size_t words_ = 1;
  size_t bit_words_ = 1;
  std::vector<Field> fields_;
  std::vector<Chunk> chunks_;
  std::vector<uint64_t> bits_;  // rows of `bit_words_` words; row 0 is the full set
  std::vector<uint64_t> goal_bits_;
  std::vector<ValueTest> value_tests_;
  std::vector<JointTest> joint_tests_;
  std::vector<EqualityTest> equality_tests_;
  std::vector<Overwrite> overwrites_;  // by rule and word
  std::vector<Copy> copies_;
  std::vector<uint32_t> first_copies_ = {0};
};

// The SearchProblem of one packed start.
template <size_t kWords>
struct PackedProblem {
  using State = PackedValues<kWords>;
  using Move = taquin::Move;

  State Start() const { return start; }
  int CostOf(const State& /*state*/, Move move) const { return rules[move].cost; }

  bool IsGoal(const State& state) const {
    for (size_t word = rules.size() / 64; word < packed.bit_words(); ++word) {
      if ((packed.Match<1>(state, word)[0] & packed.GoalBits(word)) != 0) return true;
    }
    return false;
  }

  void ForEachMove(const State& state, const auto& use) const {
    for (size_t word = 0; word * 64 < rules.size(); ++word) {
      for (uint64_t legal = packed.Match<1>(state, word)[0] & ~packed.GoalBits(word); legal != 0;
           legal &= legal - 1) {
        const size_t rule = word * 64 + std::countr_zero(legal);
        use(static_cast<Move>(rule), packed.After(state, rule));
      }
    }
  }

  const PackedRules& packed;
  std::span<const Rewrite> rules;
  State start = {};
};

}  // namespace taquin
