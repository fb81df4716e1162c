#pragma once

#include <cstdint>
#include <span>

#include "engine/fsm/machine.h"

namespace taquin {

// A machine table: a row for each state, with a Machine::State for each move. Row 0 is the start.
using StateTable = HugeArray<Machine::State>;

// CountStates and BuildAutomaton require that no word is a factor (substring) of another.

// The number of rows that BuildAutomaton makes: the distinct proper prefixes of the words.
uint64_t CountStates(std::span<const Word> words, const Alphabet& alphabet = Alphabet());

// The Aho-Corasick automaton (Aho and Corasick, 1975) of the words, with every edge filled in and
// matches replaced by Machine::kReject. Rows come in breadth-first order.
StateTable BuildAutomaton(std::span<const Word> words, const Alphabet& alphabet = Alphabet());

// Stores in each entry the moves that the entry's next state allows, if there are four moves. The
// entries must be Machine::Live or kReject.
void MarkAllowedMoves(StateTable& table, int moves);

}  // namespace taquin
