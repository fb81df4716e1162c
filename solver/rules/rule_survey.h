#pragma once

#include "solver/survey.h"

namespace taquin {

// The Survey of puzzles that are defined by rules (operators).
const Survey& RuleSurvey();

}  // namespace taquin
