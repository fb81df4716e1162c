#include "fsmgen/verify/rules/rule_player.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <deque>

#include "engine/base/status.h"
#include "engine/base/units.h"

namespace taquin::verify {
namespace {

Term Looked(Term term, const Terms& position) {
  return IsValue(term) ? term : position[VariableOf(term)];
}

int Differences(const Terms& one, const Terms& other) {
  int count = 0;
  for (size_t variable = 0; variable < one.size(); ++variable)
    count += one[variable] != other[variable] ? 1 : 0;
  return count;
}

}  // namespace

RulePlayer::RulePlayer(const RulePuzzle& puzzle) : puzzle_(puzzle) {
  for (const Rewrite& rule : puzzle.rules()) {
    std::vector<size_t>& tested = tested_.emplace_back();
    for (size_t variable = rule.before.size(); variable-- > 0;) {
      if (rule.before[variable] != Held(variable)) tested.push_back(variable);
    }
    most_written_ = std::max(most_written_, Differences(rule.before, rule.after));
  }
}

bool RulePlayer::IsLegal(Move move, const Terms& position) const {
  return std::ranges::all_of(tested_[move], [&](size_t variable) {
    return position[variable] == Looked(puzzle_.rules()[move].before[variable], position);
  });
}

Terms RulePlayer::Play(Move move, const Terms& position) const {
  Terms next = puzzle_.rules()[move].after;
  for (Term& term : next) term = Looked(term, position);
  return next;
}

Terms RulePlayer::Play(const Path& word, Terms position) const {
  for (const Move move : word) position = Play(move, position);
  return position;
}

// Plays the word from a position of unknowns. Each failed test unifies two terms of the start, and
// the word is played again.
std::optional<Terms> RulePlayer::Precondition(const Path& word) const {
  Terms start;
  while (start.size() < puzzle_.sizes().size()) start.push_back(Held(start.size()));
  Terms position = start;
  for (size_t played = 0; played < word.size();) {
    const Move move = word[played];
    const Terms& tests = puzzle_.rules()[move].before;
    const auto failed = std::ranges::find_if(tested_[move], [&](size_t variable) {
      return position[variable] != Looked(tests[variable], position);
    });
    if (failed == tested_[move].end()) {
      position = Play(word[played++], position);
      continue;
    }
    const Term held = position[*failed];
    const Term wanted = Looked(tests[*failed], position);
    if (IsValue(held) && IsValue(wanted)) return std::nullopt;
    std::ranges::replace(start, std::max(held, wanted), std::min(held, wanted));
    position = start;
    played = 0;
  }
  return start;
}

// BFS meets words in shortlex order, so a word is dropped if an earlier word reached the same
// position at no greater cost.
absl::StatusOr<std::optional<Path>> RulePlayer::Witness(const Path& word, const Terms& precondition,
                                                        bool is_strict, uint64_t memory) const {
  const Terms end = Play(word, precondition);
  const int64_t dearest = puzzle_.CostOf(word) - (is_strict ? 1 : 0);
  const int64_t longest = std::ssize(word) - (is_strict ? 1 : 0);
  const size_t entry_bytes = 200 + 2 * sizeof(Term) * end.size() + sizeof(Move) * word.size();
  absl::flat_hash_map<Terms, int64_t> cheapest = {{precondition, 0}};
  for (std::deque<std::pair<Path, Terms>> open = {{{}, precondition}}; !open.empty();
       open.pop_front()) {
    const auto& [path, position] = open.front();
    if (path == word || (path.size() == word.size() && path > word) || dearest < 0) break;
    if (position == end) return path;
    const int64_t left = longest - std::ssize(path) - 1;
    for (int number = 0; left >= 0 && number < puzzle_.size(); ++number) {
      const auto move = static_cast<Move>(number);
      if (!IsLegal(move, position)) continue;
      const int64_t cost = puzzle_.CostOf(path) + puzzle_.rules()[move].cost;
      Terms next = Play(move, position);
      if (cost > dearest || Differences(next, end) > left * most_written_) continue;
      const auto [known, is_new] = cheapest.try_emplace(next, cost);
      if (!is_new && known->second <= cost) continue;
      known->second = cost;
      open.emplace_back(path, std::move(next)).first.push_back(move);
    }
    if (cheapest.size() * entry_bytes > memory) {
      return OverLimit("looking for a witness of ", puzzle_.Spell(word), " needs more than ",
                       FormatBytes(memory), " (see --memory)");
    }
  }
  return std::nullopt;
}

}  // namespace taquin::verify
