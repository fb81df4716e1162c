#pragma once

#include <optional>

#include "fsmgen/verify/verify.h"

namespace taquin::verify {

// As ProveList, for sliding tiles.
Proof ProveWords(std::span<const Word> words, const MoveOrder& preferred,
                 const BuildResources& resources = {});

// A path on which the machine table and the list of words disagree, if any. On 5x5 at depth 18,
// this check takes a sixth of the time and a fifth of the memory of the general check in
// table_check.h, which must also follow the rule for commuting moves.
std::optional<Path> FindTableMismatch(const Machine& machine);

}  // namespace taquin::verify
