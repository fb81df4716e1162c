#pragma once

#include <span>
#include <vector>

#include "engine/base/move.h"
#include "engine/rules/rewrite.h"

namespace taquin {

// Composes the operators of a word into one macro-operator, by running the word on symbols.
class Composer {
 public:
  explicit Composer(std::span<const Rewrite> rules);

  // The macro-operator of the empty word.
  const Rewrite& identity() const { return identity_; }

  // A quick test of whether `move` can follow `word`. A few pairs that are legal nowhere also pass.
  bool MayFollow(const Rewrite& word, Move move) const;
  // Whether the two operators write the same variables.
  bool WriteAlike(Move one, Move other) const;
  // Extends `word` by `move`. Returns false, leaving `word` unusable, if the result is legal
  // nowhere.
  bool Append(Move move, Rewrite& word) const;

 private:
  struct Part {
    uint16_t variable;
    Term term;
  };
  struct SparseRule {
    std::vector<Part> tests;
    std::vector<Part> writes;
    int cost;
  };

  std::vector<SparseRule> rules_;
  Rewrite identity_;
};

// Whether `witness` is legal wherever `word` is, and has the same effect there.
bool CanReplace(const Rewrite& witness, const Rewrite& word);

}  // namespace taquin
