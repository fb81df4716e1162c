#pragma once

#include "solver/survey.h"

namespace taquin {

// The Survey of sliding tiles.
const Survey& TileSurvey();

}  // namespace taquin
