#include "engine/rules/packed_rules.h"

#include <algorithm>
#include <map>

namespace taquin {

PackedRules::PackedRules(std::span<const int> sizes, std::span<const Rewrite> rules,
                         std::span<const Terms> goals) {
  LayOut(sizes);
  std::vector<const Terms*> conditions;
  for (const Rewrite& rule : rules) conditions.push_back(&rule.before);
  for (const Terms& goal : goals) conditions.push_back(&goal);
  if (conditions.size() > 64 || words_ > 1) bit_words_ = (conditions.size() / 128 + 1) * 2;
  bits_.resize(bit_words_);
  goal_bits_.resize(bit_words_);
  for (size_t bit = 0; bit < conditions.size(); ++bit) {
    bits_[bit / 64] |= uint64_t{1} << bit % 64;
    if (bit >= rules.size()) goal_bits_[bit / 64] |= uint64_t{1} << bit % 64;
  }
  for (const Chunk& chunk : chunks_) AddValueTests(chunk, conditions);
  AddEqualityTests(conditions);
  for (const Rewrite& rule : rules) AddEffect(rule);
}

void PackedRules::LayOut(std::span<const int> sizes) {
  Field next = {};
  for (size_t variable = 0; variable < sizes.size(); ++variable) {
    const int bits = std::max<int>(1, std::bit_width<unsigned>(sizes[variable] - 1));
    if (next.shift + bits > 64) next = {static_cast<uint8_t>(next.word + 1)};
    next.mask = (1 << bits) - 1;
    fields_.push_back(next);
    if (chunks_.empty() || next.shift == 0 || next.shift + bits > chunks_.back().field.shift + 8)
      chunks_.push_back({next, variable});
    Chunk& chunk = chunks_.back();
    chunk.field.mask |= next.mask << (next.shift - chunk.field.shift);
    chunk.end = variable + 1;
    next.shift += bits;
  }
  words_ = next.word == 0 ? 1 : next.word < kMiddleWidth ? kMiddleWidth : kFullWidth;
}

// Appends rows that start as copies of row 0, the full set. Returns the index of the first.
uint32_t PackedRules::AddRows(size_t count) {
  const size_t first = bits_.size();
  bits_.resize(first + count * bit_words_);
  for (size_t at = first; at < bits_.size(); at += bit_words_)
    std::copy_n(bits_.data(), bit_words_, &bits_[at]);
  return first / bit_words_;
}

void PackedRules::ClearBit(size_t row, size_t bit) {
  bits_[row * bit_words_ + bit / 64] &= ~(uint64_t{1} << bit % 64);
}

void PackedRules::AddValueTests(const Chunk& chunk, std::span<const Terms* const> conditions) {
  uint32_t first_row = 0;
  for (size_t bit = 0; bit < conditions.size(); ++bit) {
    size_t tested = 0;
    size_t wanted = 0;
    for (size_t variable = chunk.first; variable < chunk.end; ++variable) {
      const Term term = (*conditions[bit])[variable];
      const int shift = fields_[variable].shift - chunk.field.shift;
      tested |= IsValue(term) ? fields_[variable].mask << shift : 0;
      wanted |= IsValue(term) ? term << shift : 0;
    }
    if (tested == 0) continue;
    if (first_row == 0) first_row = AddRows(chunk.field.mask + 1);
    for (size_t contents = 0; contents <= chunk.field.mask; ++contents) {
      if ((contents & tested) != wanted) ClearBit(first_row + contents, bit);
    }
  }
  if (first_row != 0) value_tests_.push_back({chunk.field, first_row});
}

// The joint test replaces the chunk's own ValueTest. Returns its first row.
uint32_t PackedRules::AddJointTest(const Field& one, const Field& chunk) {
  const uint32_t first_row = AddRows((one.mask + 1) << 8);
  joint_tests_.push_back({one, chunk, first_row});
  const auto own = std::ranges::find(value_tests_, chunk, &ValueTest::field);
  if (own == value_tests_.end()) return first_row;
  for (size_t value = 0; value <= one.mask; ++value) {
    std::copy_n(&bits_[own->first_row * bit_words_], (chunk.mask + 1) * bit_words_,
                &bits_[(first_row + (value << 8)) * bit_words_]);
  }
  value_tests_.erase(own);
  return first_row;
}

void PackedRules::AddEqualityTests(std::span<const Terms* const> conditions) {
  constexpr size_t kMostJointWords = 1 << 16;  // of all the tables
  std::map<std::pair<size_t, size_t>, std::vector<size_t>> bits_by_pair;
  for (size_t bit = 0; bit < conditions.size(); ++bit) {
    for (size_t variable = 0; variable < fields_.size(); ++variable) {
      const Term term = (*conditions[bit])[variable];
      if (!IsValue(term) && term != Held(variable))
        bits_by_pair[{VariableOf(term), variable}].push_back(bit);
    }
  }
  std::map<std::pair<size_t, size_t>, uint32_t> joint_rows;  // by variable and chunk
  for (const auto& [pair, bits] : bits_by_pair) {
    const Field& one = fields_[pair.first];
    const Chunk& chunk = *std::ranges::upper_bound(chunks_, pair.second, {}, &Chunk::end);
    uint32_t& first_row = joint_rows[{pair.first, chunk.first}];
    const size_t rows = (one.mask + 1) << 8;
    if (first_row == 0 && one.mask < 16 && bits_.size() + rows * bit_words_ <= kMostJointWords)
      first_row = AddJointTest(one, chunk.field);
    if (first_row == 0) equality_tests_.push_back({one, fields_[pair.second], AddRows(1)});
    for (const size_t bit : bits) {
      if (first_row == 0) ClearBit(equality_tests_.back().row, bit);
      for (size_t row = 0; first_row != 0 && row < rows; ++row) {
        if (row >> 8 != ValueIn(chunk, row & UINT8_MAX, pair.second))
          ClearBit(first_row + row, bit);
      }
    }
  }
}

void PackedRules::AddEffect(const Rewrite& rule) {
  const size_t first = overwrites_.size();
  overwrites_.resize(first + words_);
  for (size_t variable = 0; variable < fields_.size(); ++variable) {
    const Term term = rule.after[variable];
    if (term == rule.before[variable]) continue;
    const Field& field = fields_[variable];
    Overwrite& overwrite = overwrites_[first + field.word];
    overwrite.keep &= ~(uint64_t{field.mask} << field.shift);
    if (IsValue(term)) overwrite.set |= uint64_t{term} << field.shift;
    if (!IsValue(term)) copies_.push_back({fields_[VariableOf(term)], field});
  }
  first_copies_.push_back(copies_.size());
}

}  // namespace taquin
