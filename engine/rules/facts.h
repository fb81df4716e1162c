#pragma once

#include <span>
#include <vector>

#include "engine/rules/rewrite.h"

namespace taquin {

struct Assignment {
  uint8_t variable;
  uint8_t value;

  friend auto operator<=>(const Assignment&, const Assignment&) = default;
};

// A candidate invariant: where `given` holds, so does `then`. For example, "if the disc is on this
// peg, it is not on that one."
struct Implication {
  Assignment given;
  Assignment then;

  // Whether the implication holds for all values of the symbols in `terms`.
  bool HoldsIn(const Terms& terms) const {
    const Term held = terms[given.variable];
    return (IsValue(held) && held != given.value) || terms[then.variable] == then.value;
  }
  friend auto operator<=>(const Implication&, const Implication&) = default;
};

// An operator may *promise* values that it does not test. A promise can be false, so it is used
// only if it follows from one of the operator's preconditions by an invariant (a *fact*): an
// implication that holds in the goal and that no operator can break. Adds those promises to the
// preconditions of `rules`, and returns the invariants. `promises` has an entry for each operator.
std::vector<Implication> TestProvenPromises(std::span<Rewrite> rules,
                                            std::span<const std::vector<Assignment>> promises,
                                            const Terms& goal);

}  // namespace taquin
