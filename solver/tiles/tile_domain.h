#pragma once

#include "solver/domain.h"

namespace taquin {

const Domain& TileDomain();

}  // namespace taquin
