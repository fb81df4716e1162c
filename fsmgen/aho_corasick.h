#pragma once

#include <cstdint>
#include <span>

#include "engine/fsm/machine.h"

namespace taquin {

// Rows of a Machine::State for each move; row 0 is the start.
using StateTable = HugeArray<Machine::State>;

// The next two take words of which none is a factor of another.

// The number of rows that BuildAutomaton makes: the distinct proper prefixes of the words.
uint64_t CountStates(std::span<const Word> words, const Alphabet& alphabet = Alphabet());

// The Aho-Corasick automaton with every edge filled in and matches replaced by Machine::kReject.
// Rows come in breadth-first order.
StateTable BuildAutomaton(std::span<const Word> words, const Alphabet& alphabet = Alphabet());

// Completes a table whose entries are Machine::Live or kReject.
void MarkAllowedMoves(StateTable& table, int moves);

}  // namespace taquin
