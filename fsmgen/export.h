#pragma once

#include <ostream>

#include "engine/fsm/machine.h"

namespace taquin {

enum class ExportFormat { kWords, kDot };
inline constexpr EnumNames<ExportFormat, 2> kExportFormatNames = {"format", {"words", "dot"}};

// The forbidden words, one a line, or the minimal automaton for Graphviz if it is small enough to
// draw.
absl::Status ExportMachine(const Machine& machine, ExportFormat format, std::ostream& out);

}  // namespace taquin
