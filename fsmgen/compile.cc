#include "fsmgen/compile.h"

#include <algorithm>

#include "engine/base/units.h"
#include "fsmgen/aho_corasick.h"
#include "fsmgen/commuting_rule.h"
#include "fsmgen/minimise.h"

namespace taquin {
namespace {

// Numbers the classes of equivalent rows, and replaces each row's class by its number. The
// order stays breadth-first, which puts the states that a search meets most often together.
uint32_t NumberClasses(HugeArray<uint32_t>& classes) {
  uint32_t count = 0;
  for (uint32_t row = 0; row < classes.size(); ++row) {
    classes[row] = classes[row] == row ? count++ : classes[classes[row]];
  }
  return count;
}

absl::Status CheckRoom(uint64_t words, uint64_t states, const MachinePuzzle& puzzle,
                       uint64_t memory) {
  if (states > Machine::kMaxRows) {
    return OverLimit("the machine has ", FormatCount(states),
                     " automaton states, and the format holds ", FormatCount(Machine::kMaxRows));
  }
  const uint64_t bytes = CompileBytes(words, states, puzzle.alphabet().moves());
  if (bytes <= memory) return absl::OkStatus();
  return OverLimit("compiling ", FormatCount(states), " automaton states needs ",
                   FormatBytes(bytes), ", and the budget is ", FormatBytes(memory),
                   " (see --memory)");
}

absl::StatusOr<StateTable> BuildTable(std::span<const Word> words, const MachinePuzzle& puzzle,
                                      const BuildResources& resources) {
  const Alphabet alphabet = puzzle.alphabet();
  TAQUIN_RETURN_IF_ERROR(
      CheckRoom(words.size(), CountStates(words, alphabet), puzzle, resources.memory));
  TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
  resources.reporter->Progress(absl::StrCat("compiling ", FormatCount(words.size()), " words"));
  StateTable table = BuildAutomaton(words, alphabet);
  if (!puzzle.has_commuting_rule()) return table;
  TAQUIN_ASSIGN_OR_RETURN(
      table, WithCommutingRule(table, puzzle.space(),
                               Remaining(resources.memory, CompileBytes(words.size(), 0)),
                               resources.deadline));
  TAQUIN_RETURN_IF_ERROR(
      CheckRoom(words.size(), table.size() / alphabet.moves(), puzzle, resources.memory));
  return table;
}

}  // namespace

uint64_t CompileBytes(uint64_t words, uint64_t states, int moves) {
  constexpr uint64_t kProcess = uint64_t{12} << 20;
  // The minimal machine table and a class for each row are needed only after the minimiser has
  // freed its memory.
  const uint64_t row_bytes = moves * sizeof(Machine::State);
  return kProcess + 2 * words * sizeof(Word) +
         states * (row_bytes + std::max(kMinimiseBytesPerState, row_bytes + sizeof(uint32_t)));
}

absl::StatusOr<Machine> CompileMachine(const MachineSpec& spec, std::span<const Word> words,
                                       const BuildResources& resources,
                                       const MachinePuzzle& puzzle) {
  const Alphabet alphabet = puzzle.alphabet();
  const size_t moves = alphabet.moves();
  TAQUIN_ASSIGN_OR_RETURN(StateTable table, BuildTable(words, puzzle, resources));
  const uint64_t states = table.size() / moves;
  const int depth = words.empty() ? 0 : alphabet.LengthOf(words.back());
  TAQUIN_ASSIGN_OR_RETURN(HugeArray<uint32_t> classes,
                          FindEquivalentRows(table, depth, resources, alphabet.moves()));
  const uint32_t rows = NumberClasses(classes);

  const uint64_t table_bytes = Machine::TableBytes(rows, alphabet);
  HugeArray<std::byte> payload(table_bytes + words.size_bytes());
  auto* minimal = reinterpret_cast<Machine::State*>(payload.data());
  for (size_t row = 0; row < states; ++row) {
    for (size_t move = 0; move < moves; ++move) {
      const Machine::State next = table[row * moves + move];
      minimal[classes[row] * moves + move] =
          classes[Machine::RowOf(next)] << Machine::kMoveBits | Machine::AllowedMoves(next);
    }
  }
  table = {};
  std::copy(words.begin(), words.end(), reinterpret_cast<Word*>(payload.data() + table_bytes));
  const bool proven = spec.rule != Rule::kTightest && spec.rule != Rule::kImported;
  return Machine({spec, states, proven}, rows, std::move(payload), puzzle);
}

}  // namespace taquin
