#pragma once

#include "benchmarks/compare/grid.h"

namespace taquin {

// Fills in each row's duplication, for the boards that IDA* or ID-DFS solved with a machine.
// `boards` gets a row for each of those.
absl::Status MeasureDuplication(std::vector<GridRow>& grid, Solver& solver, Table& boards);

// Expanded nodes, distinct boards, their ratio and its error: of one board, or summed over a row.
std::vector<Column> DuplicationColumns();
std::vector<Cell> DuplicationCells(const Duplication& duplication);

}  // namespace taquin
