#pragma once

#include <cstdint>
#include <span>

#include "engine/fsm/machine.h"

namespace taquin {

// Rows of four Machine::State entries; row 0 is the start.
using StateTable = HugeArray<Machine::State>;

// Both functions take words of which none is a factor of another.

// The number of rows that BuildAutomaton makes: the distinct proper prefixes of the words.
uint64_t CountStates(std::span<const Word> words);

// The Aho-Corasick automaton with every edge filled in and matches replaced by Machine::kReject.
// Rows come in breadth-first order.
StateTable BuildAutomaton(std::span<const Word> words);

}  // namespace taquin
