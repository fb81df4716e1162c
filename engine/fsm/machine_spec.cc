#include "engine/fsm/machine_spec.h"

#include <algorithm>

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

std::string ToString(const MoveOrder& order) { return ToString(Path(order.begin(), order.end())); }

}  // namespace taquin
