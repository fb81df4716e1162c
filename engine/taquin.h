#pragma once

// The library's interface; docs/library.md describes it.
#include "engine/heuristics/pattern/table_store.h"  // TableStore, for pattern databases
#include "engine/io/board_reader.h"                 // ParsePuzzle, BoardReader
#include "engine/io/partition_reader.h"             // ReadPartitions
#include "engine/io/puzzle_reader.h"                // LoadPuzzle
#include "engine/permutation/searches.h"            // PermutationPuzzle, SolvePosition
#include "engine/puzzle/goal.h"                     // MakeGoal
#include "engine/puzzle/scramble.h"                 // Scrambler
#include "engine/puzzle/solvability.h"              // IsSolvable
#include "engine/search/solve.h"                    // Solve, Machine, the heuristics
