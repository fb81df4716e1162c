#include "engine/rules/walks.h"

#include <algorithm>
#include <utility>

namespace taquin {

// With random values for the symbols from `least` on.
Terms RuleScrambler::Filled(Terms terms, Term least) {
  for (size_t variable = 0; variable < terms.size(); ++variable) {
    if (terms[variable] < least) continue;
    const auto value = static_cast<Term>(random_() % puzzle_.sizes()[variable]);
    std::ranges::replace(terms, Term{terms[variable]}, value);
  }
  return terms;
}

// The position's children from which some operator leads back to the position.
std::vector<Values> RuleScrambler::NeighboursOf(const Values& values) const {
  std::vector<Values> neighbours;
  for (const Rewrite& rule : puzzle_.rules()) {
    if (!Satisfies(values, rule.before)) continue;
    Values child = Applied(rule, values);
    if (child != values && std::ranges::any_of(puzzle_.rules(), [&](const Rewrite& back) {
          return Satisfies(child, back.before) && Applied(back, child) == values;
        }))
      neighbours.push_back(std::move(child));
  }
  return neighbours;
}

// A predecessor for each operator that can lead to the position.
std::vector<Values> RuleScrambler::SomeParentsOf(const Values& values) {
  std::vector<Values> parents;
  for (const Rewrite& rule : puzzle_.rules()) {
    Rewrite back = RewriteOf(rule.after, rule.before, rule.cost);
    if (!Satisfies(values, back.before)) continue;
    back.after = Filled(back.after, Chosen(0));
    if (Values parent = Applied(back, values); parent != values)
      parents.push_back(std::move(parent));
  }
  return parents;
}

// A backward step must invent the values that an operator overwrites, and can so give a position
// that no player would meet. So the walk steps backward only where no reversible move leads on.
Values RuleScrambler::Walk(int moves) {
  const Terms goal = Filled(puzzle_.goals().front(), Held(0));
  Values values(goal.begin(), goal.end());
  for (Values last; moves-- > 0;) {
    std::vector<Values> choices = NeighboursOf(values);
    const auto only_go_back = [&] {
      return std::ranges::count(choices, last) == std::ssize(choices);
    };
    if (only_go_back()) choices = SomeParentsOf(values);
    if (choices.empty()) break;
    if (!only_go_back()) std::erase(choices, last);
    last = std::exchange(values, choices[random_() % choices.size()]);
  }
  return values;
}

}  // namespace taquin
