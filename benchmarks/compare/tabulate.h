#pragma once

#include "benchmarks/compare/grid.h"

// docs/experiments.md defines the columns.
namespace taquin {

// A row for each grid row. Its totals cover only the boards that every repeat answered.
Table Summarise(const Experiment& experiment, const std::vector<GridRow>& grid);

// A row for each search.
std::vector<Column> RunColumns();
std::vector<Cell> RunCells(const Experiment& experiment, const GridRow& row,
                           const RunRecord& record, size_t repeat);

}  // namespace taquin
