#pragma once

#include "engine/search/ida_state.h"

// With a solution in hand, the one iteration just below its length proves it shortest.
namespace taquin {

struct ProofOptions {
  bool asks_beams = false;  // for an upper bound, once the search is long
  double seconds = std::numeric_limits<double>::infinity();  // left to it, in this call and later
  // Of `anytime`'s time, what goes to the lower bound even if no proof is in reach.
  double share_for_bound = 0;
};

// Between two iterations: the bound of the next one, which is `proved` unless the search can leap
// to the proof. It depends on counts alone, and on the clock only if time is limited.
int NextBound(const Tree& tree, int proved, const ProofOptions& options, const Limits& limits,
              int threads, IdaState& state);

// The time left in the current iteration, and to the end of the proof, if the search shows that
// yet.
std::optional<double> SecondsLeftInIteration(const IdaState& state);
std::optional<double> SecondsLeftInProof(const IdaState& state);

}  // namespace taquin
