#pragma once

#include <memory>

#include "engine/fsm/machine.h"
#include "engine/rules/patterns/rule_heuristic.h"
#include "engine/rules/rule_puzzle.h"
#include "engine/search/tree.h"

namespace taquin {

// The legal paths from a start that a machine accepts.
//
// Operators of cost 0 could cycle for ever within one bound. So the tree allows a run of them only
// if it is the least such run, in shortlex order, between its two positions. The shortlex-least
// optimal solution has only such runs, and is also the solution that a machine keeps.
class RuleTree final : public Tree {
 public:
  // The machine and the heuristic may be null. They and the start must outlive the tree. Unless
  // `informed`, each operator costs 1.
  RuleTree(const RuleStart& from, const Machine* pruning, const RuleHeuristic* tables,
           bool informed, Weight weighted);

  std::unique_ptr<Walker> MakeWalker() const override;
  std::unique_ptr<Kernel> MakeKernel(KernelKind kind) const override;
  int CostOf(const Path& path) const override;

  int PriceOf(size_t rule) const { return has_costs ? puzzle.rules()[rule].cost : 1; }
  // Both kernels recurse, so this throws TooLargeForIda beyond what a stack holds.
  static void CheckDepth(size_t depth);

  const RulePuzzle& puzzle;
  const Values& start;
  const Machine* const machine;
  const RuleHeuristic* const heuristic;
};

// The fast kernel, on packed positions. Requires a tree with a machine and no operator of cost 0.
std::unique_ptr<Kernel> MakePackedKernel(const RuleTree& tree);

}  // namespace taquin
