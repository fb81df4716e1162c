#pragma once

#include "fsmgen/recipe.h"

// The word finder for sliding tiles. Each level (word length) walks only the words that the machine
// so far accepts. Equivalent words end on the same cell and share a hash of their effect, so a
// level splits into independent passes by end cell, which are the unit of threading. A pass that
// outgrows its share of the memory is halved by a bit of the hash. Each match of hashes is
// confirmed by replaying both words.
namespace taquin {

std::unique_ptr<WordFinder> MakeTileFinder(const MachineSpec& spec);

}  // namespace taquin
