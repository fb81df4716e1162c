#pragma once

#include <ostream>

#include "fsmgen/recipe.h"
#include "fsmgen/verify/verify.h"

namespace taquin {

// A domain's entry points for the generator and the verifier. `prove`, `verify` and `explain` share
// no code with `make_finder`. A domain without a verifier leaves those three null, and its machines
// are then refused by `fsmgen verify`, `import` and `explain`.
struct MachineDomain {
  // What `fsmgen explain` is asked. Without a machine, the criterion is shortlex at any depth.
  struct Question {
    Path word;
    MachineRecipe recipe;
    const Machine* machine;
    BuildResources resources;
  };

  std::unique_ptr<WordFinder> (*make_finder)(const MachineRecipe&);
  // As verify::ProveList and verify::VerifyMachine.
  absl::StatusOr<verify::Proof> (*prove)(std::span<const Word>, const MachinePuzzle&,
                                         const MoveOrder&, const BuildResources&) = nullptr;
  absl::StatusOr<bool> (*verify)(const Machine&, Size, std::optional<int> depth,
                                 const BuildResources&, std::ostream&) = nullptr;
  absl::Status (*explain)(const Question&, std::ostream&) = nullptr;
};

// Says whether the word is forbidden, and why.
absl::Status ExplainWord(const MachineDomain::Question& question, std::ostream& out);

}  // namespace taquin
