#pragma once

// The library's interface; docs/library.md describes it.
#include "engine/permutation/searches.h"                  // PermutationPuzzle, SolvePosition
#include "engine/tiles/goal.h"                            // MakeGoal
#include "engine/tiles/heuristics/pattern/table_store.h"  // TableStore, for pattern databases
#include "engine/tiles/scramble.h"                        // Scrambler
#include "engine/tiles/solvability.h"                     // IsSolvable
#include "engine/tiles/solve.h"                           // Solve, Machine, the heuristics
#include "engine/tiles/spheres.h"                         // CountSpheres
#include "formats/permutation/puzzle_reader.h"            // LoadPuzzle
#include "formats/tiles/board_reader.h"                   // ParsePuzzle, BoardReader
#include "formats/tiles/partition_reader.h"               // ReadPartitions
