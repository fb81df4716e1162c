#pragma once

#include "engine/fsm/branching.h"
#include "formats/table.h"

namespace taquin {

// "5x5, depth 14, shortlex udlr: 17,500 words, ..."
std::string DescribeMachine(const Machine& machine);

// A machine's figures on a board of `size`, as `fsmgen info` and `taquin branching` give them.
std::vector<Column> MachineColumns();
std::vector<Cell> MachineRow(const Machine& machine, Size size, const Branching& branching);

// Transposes an output table of one row into rows of a key and a value.
Table KeysAndValues(const Table& table);

}  // namespace taquin
