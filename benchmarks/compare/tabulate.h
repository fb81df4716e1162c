#pragma once

#include "benchmarks/compare/grid.h"

// docs/experiments.md defines the columns.
namespace taquin {

// The summary of an experiment, with a row for each grid row. Totals cover only the boards that
// every repeat finished within the limits.
Table Summarise(const Experiment& experiment, const std::vector<GridRow>& grid);

}  // namespace taquin
