#pragma once

#include "engine/rules/rule_puzzle.h"
#include "formats/any_puzzle.h"

// Puzzles with rules as an AnyPosition and as a PuzzleInterface.
namespace taquin {

Instance InstanceOf(RuleStart start);

// These two take an instance of a puzzle with rules.
const RuleStart& RuleStartIn(const Instance& instance);
inline const RulePuzzle& RulesOf(const Instance& instance) { return *RuleStartIn(instance).puzzle; }

}  // namespace taquin
