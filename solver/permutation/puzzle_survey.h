#pragma once

#include "solver/survey.h"

namespace taquin {

const Survey& PuzzleSurvey();

}  // namespace taquin
