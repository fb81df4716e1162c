#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/base/resources.h"
#include "engine/rules/rule_puzzle.h"
#include "engine/search/task.h"
#include "engine/spheres.h"

namespace taquin {

// The start must outlive the task. SolveOptions::heuristic must be a RuleHeuristic, or null.
std::unique_ptr<Task> TaskOf(const RuleStart& start);

// Whether a goal is reachable, or nothing if a brief BFS cannot tell. The BFS always decides a
// puzzle with up to 65,536 combinations of values, where IDA* could otherwise cycle for ever.
std::optional<bool> GlanceForGoal(const RulePuzzle& puzzle, const Values& start);

// Counts positions by the fewest moves that lead to them from any position that satisfies
// `origins`.
Spheres CountSpheres(const RulePuzzle& puzzle, const Terms& origins, const Limits& limits,
                     size_t most_farthest = 0);

// As MoveSpace::CountLegalPaths, from that position.
std::vector<double> CountRulePaths(const RulePuzzle& puzzle, const Values& start,
                                   const Machine& machine, int min_length,
                                   const BuildResources& resources);

}  // namespace taquin
