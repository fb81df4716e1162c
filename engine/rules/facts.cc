#include "engine/rules/facts.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace taquin {
namespace {

// The candidate invariants that are not yet refuted, sorted, and indexed by their variables.
class Guesses {
 public:
  explicit Guesses(const std::set<Implication>& all)
      : all_(all.begin(), all.end()), is_left_(all.size(), true) {
    for (uint32_t index = 0; index < all_.size(); ++index) {
      given_[all_[index].given].push_back(index);
      then_[all_[index].then.variable].push_back(index);
    }
  }

  // The operator, with the preconditions that the candidates imply added to its own.
  Rewrite Knowing(Rewrite rule, const std::vector<Assignment>* only = nullptr) {
    const Terms tested = rule.before;
    for (size_t variable = 0; variable < tested.size(); ++variable) {
      if (!IsValue(tested[variable])) continue;
      for (const uint32_t index :
           Left(given_[{static_cast<uint8_t>(variable), static_cast<uint8_t>(tested[variable])}])) {
        const Assignment then = all_[index].then;
        const Term symbol = rule.before[then.variable];
        if (IsValue(symbol) || (only != nullptr && std::ranges::count(*only, then) == 0)) continue;
        for (Terms* side : {&rule.before, &rule.after})
          std::ranges::replace(*side, symbol, Term{then.value});
      }
    }
    return rule;
  }

  // Drops the candidates that the operator may break, which it can do only by changing one of their
  // variables. Returns whether any were dropped.
  bool DropBroken(const Rewrite& rule) {
    bool any = false;
    const auto check = [&](std::vector<uint32_t>& indices) {
      for (const uint32_t index : Left(indices)) {
        is_left_[index] = all_[index].HoldsIn(rule.after);
        any |= !is_left_[index];
      }
    };
    for (size_t variable = 0; variable < rule.after.size(); ++variable) {
      if (rule.after[variable] == rule.before[variable]) continue;
      check(then_[variable]);
      for (auto each = given_.lower_bound({static_cast<uint8_t>(variable), 0});
           each != given_.end() && each->first.variable == variable; ++each) {
        if (!IsValue(rule.after[variable]) || rule.after[variable] == each->first.value)
          check(each->second);
      }
    }
    return any;
  }

  std::vector<Implication> left() const {
    std::vector<Implication> facts;
    for (size_t index = 0; index < all_.size(); ++index) {
      if (is_left_[index]) facts.push_back(all_[index]);
    }
    return facts;
  }

 private:
  const std::vector<uint32_t>& Left(std::vector<uint32_t>& indices) const {
    std::erase_if(indices, [&](uint32_t index) { return !is_left_[index]; });
    return indices;
  }

  std::vector<Implication> all_;
  std::vector<bool> is_left_;
  std::map<Assignment, std::vector<uint32_t>> given_;
  std::map<size_t, std::vector<uint32_t>> then_;
};

}  // namespace

// Each candidate invariant is dropped once some operator may break it, assuming the remaining
// candidates (Houdini: Flanagan and Leino, 2001).
std::vector<Implication> TestProvenPromises(std::span<Rewrite> rules,
                                            std::span<const std::vector<Assignment>> promises,
                                            const Terms& goal) {
  std::set<Implication> facts;
  for (size_t index = 0; index < rules.size(); ++index) {
    for (const Assignment then : promises[index]) {
      for (size_t variable = 0; variable < goal.size(); ++variable) {
        const Term test = rules[index].before[variable];
        const bool goal_denies = goal[variable] == test && IsValue(goal[then.variable]) &&
                                 goal[then.variable] != then.value;
        if (IsValue(test) && !goal_denies)
          facts.insert({{static_cast<uint8_t>(variable), static_cast<uint8_t>(test)}, then});
      }
    }
  }
  Guesses guesses(facts);
  for (bool dropped = true; std::exchange(dropped, false);) {
    for (const Rewrite& rule : rules) dropped |= guesses.DropBroken(guesses.Knowing(rule));
  }
  for (size_t index = 0; index < rules.size(); ++index)
    rules[index] = guesses.Knowing(rules[index], &promises[index]);
  return guesses.left();
}

}  // namespace taquin
