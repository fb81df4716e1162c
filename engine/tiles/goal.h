#pragma once

#include "engine/base/names.h"
#include "engine/tiles/board.h"

namespace taquin {

// Tiles in order with the blank last or first, or in a clockwise spiral that ends in the blank.
enum class GoalKind { kLast, kFirst, kSnail };
inline constexpr EnumNames<GoalKind, 3> kGoalNames = {"goal", {"last", "first", "snail"}};
inline constexpr std::array kGoalKinds = {GoalKind::kLast, GoalKind::kFirst, GoalKind::kSnail};

Board MakeGoal(Size size, GoalKind kind);

std::optional<GoalKind> KindOfGoal(const Board& goal);

// The names of the standard goals (see GoalKind) that `start` can reach.
std::vector<std::string> SolvableGoals(const Board& start);

// The name of a standard goal, or else the board itself.
std::string DescribeGoal(const Board& goal);

}  // namespace taquin
