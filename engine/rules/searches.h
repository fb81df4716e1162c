#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/base/resources.h"
#include "engine/rules/rule_puzzle.h"
#include "engine/search/task.h"
#include "engine/spheres.h"

namespace taquin {

// The start outlives it. Its `heuristic` is a RuleHeuristic, or null.
std::unique_ptr<Task> TaskOf(const RuleStart& start);

// Whether a goal can be reached, if BFS can tell in a moment. It always can in a puzzle with up to
// 65,536 combinations of values, where IDA* would otherwise go round for ever.
std::optional<bool> GlanceForGoal(const RulePuzzle& puzzle, const Values& start);

// Positions by the moves that lead to them from any that satisfies `origins`.
Spheres CountSpheres(const RulePuzzle& puzzle, const Terms& origins, const Limits& limits,
                     size_t most_farthest = 0);

// As MoveSpace::CountLegalPaths, from that position.
std::vector<double> CountRulePaths(const RulePuzzle& puzzle, const Values& start,
                                   const Machine& machine, int min_length,
                                   const BuildResources& resources);

}  // namespace taquin
