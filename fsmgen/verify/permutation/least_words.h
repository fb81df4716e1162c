#pragma once

#include <absl/hash/hash.h>

#include <unordered_map>

#include "engine/permutation/move_set.h"

namespace taquin::verify {

// The least word, in shortlex order, of each effect (permutation) within a radius of the identity.
// A plain breadth-first search finds the words, and shares no code with the generator. The MoveSet
// must outlive this object.
class LeastWords {
 public:
  using Entry = std::pair<const Permutation, Path>;

  explicit LeastWords(const MoveSet& moves);

  int radius() const { return static_cast<int>(ends_.size()) - 1; }
  // Whether no effect is farther out.
  bool is_whole() const { return ends_.size() > 1 && ends_.back() == ends_.rbegin()[1]; }
  // The entries, in shortlex order of their words.
  const std::vector<const Entry*>& entries() const { return entries_; }
  // An upper bound on the number of entries after one more layer.
  uint64_t EntriesAfterGrowing() const;
  // The entries at a larger radius, if the layers go on growing as the last did.
  double LikelyEntriesAt(int wanted) const;
  uint64_t entry_bytes() const { return moves_.points() + radius() + 160; }

  absl::Status GrowTo(int wanted, uint64_t memory);
  // The least word with the same effect as `word`, whose length must be at most twice the radius.
  Path LeastLike(const Path& word) const;

 private:
  const MoveSet& moves_;
  std::unordered_map<Permutation, Path, absl::Hash<Permutation>> words_;
  std::vector<const Entry*> entries_;
  std::vector<size_t> ends_ = {1};  // where the entries of each length end
};

}  // namespace taquin::verify
