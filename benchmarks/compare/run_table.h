#pragma once

#include "benchmarks/compare/grid.h"

// The output table with a row for each search (runs.csv), and helpers that the summary also uses.
namespace taquin {

std::vector<Column> RunColumns();
std::vector<Cell> RunCells(const Experiment& experiment, const GridRow& row,
                           const RunRecord& record, size_t repeat);

// The observed branching factor: the growth in generated nodes per move, between the last completed
// iteration and the iteration whose bound is two less.
std::optional<double> ObservedBranching(const RunRecord& record);
// The nodes with g + h below the optimal cost, counted in one pass: all that a search must expand
// to prove optimality. Nothing if the record does not show that count.
std::optional<uint64_t> BelowOptimum(const RunRecord& record);
// NodesMade, counted over the completed iterations only.
uint64_t CompletedMade(const RunRecord& record);

Cell WeightCell(const Request& settings);
Cell WidthCell(const Request& settings);
inline Cell TextCell(const std::string& text) { return text.empty() ? Cell() : Cell(text); }
inline Cell CountIf(bool known, uint64_t count) { return known ? Cell(count) : Cell(); }
template <class Number>
Cell CellOf(const std::optional<Number>& number) {
  return number ? Cell(*number) : Cell();
}

}  // namespace taquin
