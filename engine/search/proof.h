#pragma once

#include "engine/search/ida_state.h"

// Once a solution is known, the single iteration with the bound just below its length proves it
// optimal, and IDA* may skip the iterations before. That iteration is called the *proof*.
namespace taquin {

struct ProofOptions {
  bool asks_beams = false;  // whether a long search runs beam searches for an upper bound
  double seconds = std::numeric_limits<double>::infinity();  // left, over this call and later ones
  // The share of `anytime`'s time that goes to raising the lower bound, even if no proof is in
  // reach.
  double share_for_bound = 0;
};

// The bound of the next iteration: `proved`, the least bound not yet ruled out, unless the search
// can skip to the proof. May run beam searches, which update state.upper. The choice depends on
// node counts, and on the clock only if time is limited.
int NextBound(const Tree& tree, int proved, const ProofOptions& options, const Limits& limits,
              int threads, IdaState& state);

// Estimates of the time left in the current iteration, and to the end of the proof. Nothing if the
// search has not yet run long enough to tell.
std::optional<double> SecondsLeftInIteration(const IdaState& state);
std::optional<double> SecondsLeftInProof(const IdaState& state);

}  // namespace taquin
