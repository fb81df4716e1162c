#pragma once

#include "engine/rules/patterns/rule_heuristic.h"
#include "solver/heuristics.h"

// The pattern databases of puzzles with rules: their names, costs and builds.
namespace taquin {

// As Domain::MakeHeuristic and Domain::CostOf.
absl::StatusOr<Domain::SharedHeuristic> MakeRuleHeuristic(const HeuristicChoice& choice,
                                                          const RulePuzzle& puzzle,
                                                          DatabaseCache& databases,
                                                          const BuildResources& allowed);
Cost CostOfRuleHeuristic(const HeuristicChoice& choice, const RulePuzzle& puzzle,
                         const Store& store);

DatabaseFormat RuleDatabaseFormat();

}  // namespace taquin
