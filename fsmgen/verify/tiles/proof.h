#pragma once

#include <optional>

#include "fsmgen/verify/verify.h"

namespace taquin::verify {

Proof ProveWords(std::span<const Word> words, const MoveOrder& preferred,
                 const BuildResources& resources = {});

// A path on which the table and the list of words disagree, if there is one.
std::optional<Path> FindTableMismatch(const Machine& machine);

}  // namespace taquin::verify
