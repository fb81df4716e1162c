#pragma once

#include "solver/domain.h"

namespace taquin {

// The Domain of puzzles that are defined by rules (operators), as in PSVN.
const Domain& RuleDomain();

}  // namespace taquin
