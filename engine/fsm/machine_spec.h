#pragma once

#include <array>
#include <compare>
#include <string>

#include "engine/base/names.h"
#include "engine/base/size.h"

namespace taquin {

// Which of two equivalent words is forbidden. docs/pruning.md defines the rules.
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
  // If not 0: only the words that do most within so many minimal states. A depth of 0 is then
  // chosen.
  uint64_t max_states = 0;

  friend auto operator<=>(const MachineSpec&, const MachineSpec&) = default;
};

}  // namespace taquin
