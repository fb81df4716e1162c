#pragma once

#include "solver/domain.h"

namespace taquin {

// The Domain of sliding tiles.
const Domain& TileDomain();

}  // namespace taquin
