#include "engine/fsm/machine_spec.h"

#include <absl/strings/numbers.h>

#include <algorithm>
#include <cmath>

namespace taquin {

absl::StatusOr<MoveOrder> ParseMoveOrder(const std::string& letters) {
  const absl::StatusOr<Path> moves = ParsePath(letters);
  if (!moves.ok() ||
      !std::is_permutation(moves->begin(), moves->end(), kMoves.begin(), kMoves.end())) {
    return BadInput(Quoted(letters), " is not an order; give u, d, l and r once each, like udlr");
  }
  MoveOrder order{};
  std::copy(moves->begin(), moves->end(), order.begin());
  return order;
}

absl::StatusOr<uint64_t> ParseStates(const std::string& text) {
  const double unit = text.ends_with('k') ? 1e3 : text.ends_with('M') ? 1e6 : 1;
  double states = 0;
  if (absl::SimpleAtod(text.substr(0, text.size() - (unit > 1 ? 1 : 0)), &states) &&
      states * unit >= 1 && states * unit <= 1e9)
    return std::llround(states * unit);
  return BadInput(Quoted(text), " is not a number of states; write it like 5000, 30k or 2M");
}

std::string ToString(const MoveOrder& order) { return ToString(Path(order.begin(), order.end())); }

}  // namespace taquin
