#pragma once

#include <ostream>

#include "engine/fsm/machine.h"

namespace taquin {

enum class ExportFormat { kWords, kDot, kC, kJson, kNpy };
inline constexpr EnumNames<ExportFormat, 5> kExportFormatNames = {
    "format", {"words", "dot", "c", "json", "npy"}};

// An entry of the machine table as exported: the next state's number (the start is 0), or -1 to
// skip the move.
inline int32_t PlainEntry(Machine::State state) {
  return state == Machine::kReject ? -1 : static_cast<int32_t>(Machine::RowOf(state));
}

// Writes the forbidden words, one a line; a graph for Graphviz, if the machine is small enough to
// draw; or the machine table, as docs/pruning.md describes. Names in a C header start with
// `prefix`.
absl::Status ExportMachine(const Machine& machine, ExportFormat format, std::ostream& out,
                           const std::string& prefix = "fsm");

}  // namespace taquin
