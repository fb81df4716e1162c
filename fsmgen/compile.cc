#include "fsmgen/compile.h"

#include <algorithm>

#include "engine/base/units.h"
#include "fsmgen/aho_corasick.h"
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

}  // namespace

uint64_t CompileBytes(uint64_t words, uint64_t states) {
  constexpr uint64_t kProcess = uint64_t{12} << 20;
  return kProcess + 2 * words * sizeof(Word) +
         states * (4 * sizeof(Machine::State) + kMinimiseBytesPerState);
}

absl::StatusOr<Machine> CompileMachine(const MachineSpec& spec, std::span<const Word> words,
                                       const BuildResources& resources) {
  const uint64_t states = CountStates(words);
  if (states > Machine::kMaxRows) {
    return OverLimit("the machine has ", FormatCount(states), " states, and the format holds ",
                     FormatCount(Machine::kMaxRows));
  }
  if (const uint64_t bytes = CompileBytes(words.size(), states); bytes > resources.memory) {
    return OverLimit("compiling ", FormatCount(states), " states needs ", FormatBytes(bytes),
                     ", and the budget is ", FormatBytes(resources.memory), " (see --memory)");
  }
  TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
  resources.reporter->Progress(absl::StrCat("compiling ", FormatCount(words.size()), " words"));
  const StateTable table = BuildAutomaton(words);
  HugeArray<uint32_t> classes =
      FindEquivalentRows(table, words.empty() ? 0 : words.back().length(), resources);
  const uint32_t rows = NumberClasses(classes);

  HugeArray<std::byte> payload(size_t{rows} * 4 * sizeof(Machine::State) + words.size_bytes());
  auto* minimal = reinterpret_cast<Machine::State*>(payload.data());
  for (size_t edge = 0; edge < table.size(); ++edge) {
    minimal[size_t{classes[edge / 4]} * 4 + edge % 4] = classes[Machine::RowOf(table[edge])]
                                                            << Machine::kMoveBits |
                                                        Machine::AllowedMoves(table[edge]);
  }
  std::copy(words.begin(), words.end(), reinterpret_cast<Word*>(minimal + size_t{rows} * 4));
  const bool proven = spec.rule == Rule::kShortlex || spec.rule == Rule::kKeepShortest;
  return Machine({spec, states, proven}, rows, std::move(payload));
}

}  // namespace taquin
