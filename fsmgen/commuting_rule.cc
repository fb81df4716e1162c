#include "fsmgen/commuting_rule.h"

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "engine/base/resources.h"
#include "engine/base/units.h"

namespace taquin {
namespace {

// For each move, a bit for each move that commutes with it.
std::vector<uint64_t> CommutingMoves(const MoveSpace& moves) {
  std::vector<uint64_t> all(moves.size());
  for (int a = 0; a < moves.size(); ++a) {
    for (int b = 0; b < moves.size(); ++b) {
      if (moves.Commute(static_cast<Move>(a), static_cast<Move>(b))) all[a] |= uint64_t{1} << b;
    }
  }
  return all;
}

}  // namespace

absl::StatusOr<StateTable> WithCommutingRule(const StateTable& words, const MoveSpace& moves,
                                             uint64_t memory, const Deadline& deadline) {
  // A state of the product: a row of `words`, and the moves that are rejected because they could
  // have come sooner.
  using Pair = std::pair<uint32_t, uint64_t>;
  const size_t count = moves.size();
  const uint64_t row_bytes = 2 * count * sizeof(Machine::State) + 6 * sizeof(Pair);
  const uint64_t most_rows = std::min<uint64_t>(
      Machine::kMaxRows, Remaining(memory, words.span().size_bytes()) / row_bytes);
  const std::vector<uint64_t> commuting = CommutingMoves(moves);

  absl::flat_hash_map<Pair, uint32_t> rows = {{Pair(), 0}};
  std::deque<Machine::State> entries;
  for (std::deque<Pair> waiting = {Pair()}; !waiting.empty(); waiting.pop_front()) {
    const auto [row, late] = waiting.front();
    for (size_t move = 0; move < count; ++move) {
      const Machine::State next = words[row * count + move];
      entries.push_back(Machine::kReject);
      if (next == Machine::kReject || (late >> move & 1) != 0) continue;
      const uint64_t earlier = (uint64_t{1} << move) - 1;
      const Pair after = {Machine::RowOf(next), commuting[move] & (earlier | late)};
      const auto [found, is_new] = rows.try_emplace(after, rows.size());
      if (is_new) waiting.push_back(after);
      entries.back() = Machine::Live(found->second);
    }
    if (entries.size() % (count << 12) == 0) TAQUIN_RETURN_IF_ERROR(deadline.Check());
    if (rows.size() <= most_rows) continue;
    return OverLimit("with the rule for commuting moves, the machine has over ",
                     FormatCount(most_rows), " states, which is all that fit (see --memory)");
  }
  StateTable table(entries.size());
  std::ranges::copy(entries, table.begin());
  MarkAllowedMoves(table, moves.size());
  return table;
}

}  // namespace taquin
