#pragma once

#include "engine/rules/rule_puzzle.h"
#include "formats/any_puzzle.h"

// Adapts a RulePuzzle, which is defined by PSVN operators, to AnyPosition and PuzzleInterface.
namespace taquin {

Instance InstanceOf(RuleStart start);

// Both functions require an instance of a RulePuzzle.
const RuleStart& RuleStartIn(const Instance& instance);
inline const RulePuzzle& RulesOf(const Instance& instance) { return *RuleStartIn(instance).puzzle; }

}  // namespace taquin
