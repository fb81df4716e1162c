#pragma once

#include <span>
#include <vector>

#include "engine/fsm/machine_spec.h"
#include "fsmgen/tiles/word_walk.h"

namespace taquin {

// Adds to `forbidden` each word of `length` moves that an equivalent word among `words` replaces
// under the spec's criterion. Reorders and overwrites `words`, and takes kRuleBytesPerWord of
// memory for each word.
void FindBeatenWords(const MachineSpec& spec, int length, std::span<HashedWord> words,
                     std::vector<Word>& forbidden);

inline constexpr size_t kRuleBytesPerWord = 2;

}  // namespace taquin
