#include "fsmgen/verify/permutation/least_words.h"

#include <cmath>

#include "engine/base/units.h"

namespace taquin::verify {

LeastWords::LeastWords(const MoveSet& moves) : moves_(moves) {
  entries_.push_back(&*words_.emplace(IdentityOn(moves.points()), Path()).first);
}

uint64_t LeastWords::EntriesAfterGrowing() const {
  return entries_.size() +
         (entries_.size() - (radius() > 0 ? ends_.rbegin()[1] : 0)) * moves_.size();
}

double LeastWords::LikelyEntriesAt(int wanted) const {
  const auto layer = [&](int at) {
    return static_cast<double>(at <= 0 ? 1 : ends_[at] - ends_[at - 1]);
  };
  auto entries = static_cast<double>(entries_.size());
  if (is_whole()) return entries;
  const double growth = layer(radius()) / layer(radius() - 1);
  for (int more = 1; more <= wanted - radius(); ++more)
    entries += layer(radius()) * std::pow(growth, more);
  return entries;
}

absl::Status LeastWords::GrowTo(int wanted, uint64_t memory) {
  while (radius() < wanted && !is_whole()) {
    for (size_t index = radius() > 0 ? ends_.rbegin()[1] : 0; index < ends_.back(); ++index) {
      if (entries_.size() * entry_bytes() > memory) {
        return OverLimit("BFS to depth ", radius() + 1, " needs more than the budget of ",
                         FormatBytes(memory), " (see --memory)");
      }
      const auto& [effect, word] = *entries_[index];
      for (int move = 0; move < moves_.size(); ++move) {
        const auto [entry, is_new] = words_.try_emplace(Permuted(effect, moves_.moves()[move]));
        if (!is_new) continue;
        entry->second.reserve(word.size() + 1);
        (entry->second = word).push_back(static_cast<Move>(move));
        entries_.push_back(&*entry);
      }
    }
    ends_.push_back(entries_.size());
  }
  return absl::OkStatus();
}

// Meets in the middle: each part of a least word is itself least, so both halves are stored.
Path LeastWords::LeastLike(const Path& word) const {
  const Permutation effect = moves_.EffectOf(word);
  if (const auto near = words_.find(effect); near != words_.end()) return near->second;
  Path least = word;
  for (const Entry* first : std::span(entries_).first(ends_.at(word.size() - radius()))) {
    const auto rest = words_.find(Permuted(Inverted(first->first), effect));
    if (rest == words_.end()) continue;
    Path both = first->second;
    both.insert(both.end(), rest->second.begin(), rest->second.end());
    if (both.size() < least.size() || (both.size() == least.size() && both < least)) least = both;
  }
  return least;
}

}  // namespace taquin::verify
