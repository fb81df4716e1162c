#pragma once

#include "solver/survey.h"

namespace taquin {

const Survey& RuleSurvey();

}  // namespace taquin
