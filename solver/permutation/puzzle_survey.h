#pragma once

#include "solver/survey.h"

namespace taquin {

// The Survey of permutation puzzles.
const Survey& PuzzleSurvey();

}  // namespace taquin
