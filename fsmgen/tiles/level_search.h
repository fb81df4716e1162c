#pragma once

#include "fsmgen/recipe.h"

namespace taquin {

std::unique_ptr<WordFinder> MakeTileFinder(const MachineSpec& spec);

}  // namespace taquin
