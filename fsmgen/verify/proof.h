#pragma once

#include <optional>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin::verify {

struct Proof {
  uint64_t without_witness = 0;
  std::optional<Word> first_without_witness;
  // An order in which every word has a witness before it: the machine's own if that serves.
  // Putting witnesses for words then lowers any path, so the least shortest path has no word in it.
  std::optional<MoveOrder> order;
};

Proof ProveWords(std::span<const Word> words, const MoveOrder& preferred,
                 const BuildResources& resources = {});

// A path on which the table and the list of words disagree, if there is one.
std::optional<Path> FindTableMismatch(const Machine& machine);

}  // namespace taquin::verify
