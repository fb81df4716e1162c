#pragma once

#include "solver/tiles/policy/policy.h"

// docs/pruning.md has the measurements behind these.
namespace taquin {

// The depth that suits the search, or a lower one if that does not fit or pay within `seconds`.
MachineChoice DefaultMachine(const Search& search, bool with_tables, double seconds,
                             const Costs& costs);

// The request's own control of duplicates, or else that.
DuplicateControl DuplicatesFor(const Search& search, bool with_tables, double seconds,
                               const Costs& costs);

// What `--heuristic auto` would sooner have beside tables, if anything.
std::optional<MachineChoice> MachineForAutoTables(Size size);

}  // namespace taquin
