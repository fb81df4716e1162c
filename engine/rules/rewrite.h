#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace taquin {

// A position of a puzzle that is defined by operators (*rules*): the index of each variable's
// value.
using Values = std::vector<uint8_t>;

inline constexpr int kMostVariables = 256;
inline constexpr int kMostValues = 256;

// A value, or a symbol that stands for any. Equal symbols stand for equal values.
using Term = uint16_t;
using Terms = std::vector<Term>;  // one for each variable

constexpr bool IsValue(Term term) { return term < kMostValues; }
// The symbol for the value that the variable held before the operator was applied.
constexpr Term Held(size_t variable) { return static_cast<Term>(kMostValues + variable); }
// The symbol for a free choice among the variable's values, regardless of its earlier value.
constexpr Term Chosen(size_t variable) { return Held(kMostVariables + variable); }
constexpr size_t VariableOf(Term symbol) { return symbol % kMostVariables; }

// An operator: a precondition, an effect and a cost. In `before`, as in a goal, a symbol is named
// after the first variable that has it. So any term other than Held(variable) tests that variable.
struct Rewrite {
  Terms before;
  Terms after;
  int cost = 1;

  friend auto operator<=>(const Rewrite&, const Rewrite&) = default;
};

// The operator with those two sides, whose symbols may have any names. A symbol that occurs only on
// the right becomes Chosen.
Rewrite RewriteOf(const Terms& left, const Terms& right, int cost);

bool Satisfies(const Values& values, const Terms& condition);

// The successor of a position. The operator must be legal there and have no Chosen symbols.
Values Applied(const Rewrite& rule, const Values& values);

// Calls `use` with each assignment of values to the symbols from `least` on, lowest values first,
// until `use` returns false. `sizes` has each variable's number of values. Returns whether the
// enumeration was completed.
bool ForEachFilling(const Terms& terms, std::span<const int> sizes, Term least,
                    const std::function<bool(const Terms&)>& use);

}  // namespace taquin
