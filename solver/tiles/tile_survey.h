#pragma once

#include "solver/survey.h"

namespace taquin {

const Survey& TileSurvey();

}  // namespace taquin
