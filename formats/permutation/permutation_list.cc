#include "formats/permutation/permutation_list.h"

#include <nlohmann/json.hpp>

#include "engine/base/units.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

absl::StatusOr<Position> BytesOf(const OrderedJson& list, const std::string& what) {
  const auto is_byte = [](const OrderedJson& item) {
    return item.is_number_unsigned() && item < kMaxPoints;
  };
  if (list.is_array() && !list.empty() && list.size() <= kMaxPoints &&
      std::ranges::all_of(list, is_byte))
    return list.get<Position>();
  return BadInput(Quoted(what), " must be a list of up to ", kMaxPoints, " numbers from 0 to ",
                  kMaxPoints - 1);
}

}  // namespace

absl::StatusOr<PuzzleDefinition> DefineFromJson(const OrderedJson& json) {
  const bool is_wrapped = json.contains("generators");
  for (const auto& [key, value] : json.items()) {
    if (is_wrapped && !IsAmong(key, {"generators", "generator_names", "central_state", "name"}))
      return BadInput(Quoted(key), " is no part of a definition by generators");
  }
  const OrderedJson& moves = is_wrapped ? json["generators"] : json;
  const OrderedJson names = is_wrapped ? json.value("generator_names", OrderedJson()) : nullptr;
  if (moves.empty() || (!names.is_null() && (!names.is_array() || names.size() != moves.size())))
    return BadInput("expected some generators, and a name for each or for none");
  PuzzleDefinition definition = {.takes_inverses = true};
  for (const auto& [key, value] : moves.items()) {
    const size_t index = definition.names.size();
    const std::string name = moves.is_object() ? key
                             : names.is_null() ? absl::StrCat("m", index + 1)
                                               : TextOf(names[index]);
    TAQUIN_ASSIGN_OR_RETURN(Permutation move, BytesOf(value, name));
    if (!IsPermutation(move) || (index > 0 && move.size() != definition.generators[0].size()))
      return BadInput(Quoted(name), " is no permutation of the puzzle's points, counted from 0");
    TAQUIN_RETURN_IF_ERROR(definition.Add(name, std::move(move)));
  }
  if (is_wrapped && json.contains("central_state")) {
    TAQUIN_ASSIGN_OR_RETURN(definition.goals.emplace_back(),
                            BytesOf(json["central_state"], "central_state"));
  }
  return definition;
}

}  // namespace taquin
