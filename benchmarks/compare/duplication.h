#pragma once

#include "benchmarks/compare/grid.h"

namespace taquin {

// Measures expanded nodes per distinct board in the last completed iteration of each search that
// IDA* or ID-DFS solved with a machine. Sums go into GridRow::duplication, and the output table
// `boards` gets a row for each such search.
absl::Status MeasureDuplication(std::vector<GridRow>& grid, Solver& solver, Table& boards);

// Output columns for expanded nodes, distinct boards, their ratio and its error: of one board, or
// summed over a grid row.
std::vector<Column> DuplicationColumns();
std::vector<Cell> DuplicationCells(const Duplication& duplication);

}  // namespace taquin
