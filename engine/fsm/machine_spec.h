#pragma once

#include <array>
#include <compare>
#include <string>

#include "engine/base/names.h"
#include "engine/base/size.h"

namespace taquin {

// The generator's criterion for which of two equivalent words is forbidden. docs/pruning.md defines
// each criterion.
enum class Rule { kShortlex, kTightest, kKeepShortest, kImported, kParent };
inline constexpr EnumNames<Rule, 5> kRuleNames = {
    "rule", {"shortlex", "tightest", "keep-shortest", "imported", "parent"}};

// The four moves, earliest first.
using MoveOrder = std::array<Move, 4>;

absl::StatusOr<MoveOrder> ParseMoveOrder(const std::string& letters);
std::string ToString(const MoveOrder& order);

// "30000", "30k" or "2M".
absl::StatusOr<uint64_t> ParseStates(const std::string& text);

// Everything that decides a generated machine's contents.
struct MachineSpec {
  Size size = {};  // of the board, for moves that are on one
  int depth = 0;
  Rule rule = Rule::kShortlex;
  MoveOrder order = kMoves;
  // If not 0, the machine forbids only the most useful words that fit in this many states after
  // minimisation. With a `depth` of 0, the generator then chooses the depth.
  uint64_t max_states = 0;

  friend auto operator<=>(const MachineSpec&, const MachineSpec&) = default;
};

}  // namespace taquin
