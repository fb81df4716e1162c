#include "engine/permutation/family_walk.h"

namespace taquin {

std::vector<Branch> SplitWords(const Machine& machine, int length, int threads) {
  constexpr int kShallowestBranch = 4;
  const size_t wanted = threads == 1 ? 1 : size_t{256} * threads;
  std::vector<std::pair<Path, uint32_t>> words_and_rows = {{}};
  int depth = 0;
  for (; words_and_rows.size() < wanted && depth + kShallowestBranch < length; ++depth) {
    for (const auto& [word, row] : std::exchange(words_and_rows, {})) {
      for (uint64_t moves = machine.summaries()[row].allowed; moves != 0; moves &= moves - 1) {
        const auto move = static_cast<Move>(std::countr_zero(moves));
        words_and_rows.emplace_back(word, Machine::RowOf(machine.Entry(row, move)))
            .first.push_back(move);
      }
    }
  }
  std::vector<Branch> branches;
  if (depth > 0) branches.push_back({{}, depth});
  for (auto& [word, row] : words_and_rows) branches.push_back({std::move(word), length});
  return branches;
}

}  // namespace taquin
