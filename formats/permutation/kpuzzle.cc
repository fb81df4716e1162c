#include "formats/permutation/kpuzzle.h"

#include <absl/strings/str_split.h>

#include <nlohmann/json.hpp>

#include "engine/base/units.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

// The member under the first of `keys` that is present, or null. Later keys are older spellings.
const OrderedJson* Member(const OrderedJson& object, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (object.is_object() && object.contains(key) && !object[key].is_null()) return &object[key];
  }
  return nullptr;
}

absl::StatusOr<Tokens> NumbersOf(const OrderedJson& list) {
  Tokens words;
  for (const OrderedJson& number : list) words.push_back(number.dump());
  if (list.is_array() && !words.empty() && std::ranges::all_of(words, IsNumber)) return words;
  return BadInput("expected a list of whole numbers, not ", Quoted(list.dump()));
}

absl::Status AddOrbit(const std::string& place, const std::string& name, const OrderedJson& orbit,
                      std::vector<WordedLine>& lines) {
  const OrderedJson* pieces = Member(orbit, {"pieces", "permutation"});
  const OrderedJson* twists = Member(orbit, {"orientation", "orientationDelta"});
  if (pieces == nullptr || name.empty()) return BadInput("expected pieces, or a permutation");
  TAQUIN_ASSIGN_OR_RETURN(const Tokens piece_row, NumbersOf(*pieces));
  Tokens twist_row(piece_row.size(), "0");
  if (twists != nullptr) {
    TAQUIN_ASSIGN_OR_RETURN(twist_row, NumbersOf(*twists));
  }
  if (const OrderedJson* moduli = Member(orbit, {"orientationMod"})) {
    TAQUIN_ASSIGN_OR_RETURN(const Tokens row, NumbersOf(*moduli));
    for (size_t slot = 0; slot < row.size(); ++slot) {
      if (row.size() != twist_row.size() || (row[slot] != "0" && row[slot] != "1"))
        return BadInput("orientationMod must have 0 or 1 for each piece");
      if (row[slot] == "1") twist_row[slot] = "?";
    }
  }
  lines.insert(lines.end(), {{place, {name}}, {place, piece_row}, {place, twist_row}});
  return absl::OkStatus();
}

absl::Status AddSection(const std::string& place, Tokens heading, const OrderedJson& orbits,
                        std::vector<WordedLine>& lines) {
  if (!orbits.is_object()) return BadInput(place, ": expected an object with the orbits");
  lines.push_back({place, std::move(heading)});
  for (const auto& [name, orbit] : orbits.items()) {
    const std::string inner = absl::StrCat(place, ".", name);
    if (name == "End") return BadInput(inner, ": an orbit cannot have that name");
    TAQUIN_RETURN_IF_ERROR(At(inner, AddOrbit(inner, name, orbit, lines)));
  }
  lines.push_back({place, {"End"}});
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<WordedLine>> LinesOfKPuzzle(const OrderedJson& puzzle,
                                                       const std::string& name) {
  const OrderedJson* orbits = Member(puzzle, {"orbits"});
  const OrderedJson* moves = Member(puzzle, {"moves"});
  if (orbits == nullptr || moves == nullptr || !moves->is_object())
    return BadInput(name, ": a KPuzzle has orbits and moves");
  std::vector<WordedLine> lines;
  for (const auto& [key, orbit] : orbits->items()) {
    const auto text = [&orbit = orbit](std::initializer_list<const char*> keys,
                                       const std::string& otherwise) {
      const OrderedJson* value = Member(orbit, keys);
      return value != nullptr ? TextOf(*value) : otherwise;
    };
    lines.push_back({absl::StrCat(name, ": orbits.", key),
                     {"Set", text({"orbitName"}, key), text({"numPieces"}, ""),
                      text({"numOrientations", "orientations"}, "1")}});
  }
  const OrderedJson* solved = Member(puzzle, {"defaultPattern", "startStateData", "startPieces"});
  TAQUIN_RETURN_IF_ERROR(AddSection(name + ": defaultPattern", {"StartState"},
                                    solved != nullptr ? *solved : OrderedJson::object(), lines));
  for (const auto& [key, move] : moves->items())
    TAQUIN_RETURN_IF_ERROR(
        AddSection(absl::StrCat(name, ": moves.", key), {"MoveTransformation", key}, move, lines));
  const OrderedJson* derived = Member(puzzle, {"derivedMoves", "experimentalDerivedMoves"});
  if (derived == nullptr) return lines;
  for (const auto& [key, moves_text] : derived->items()) {
    const std::string text = TextOf(moves_text);
    Tokens words = absl::StrSplit(text, ' ', absl::SkipEmpty());
    // A single name, or a power of one, is an alias rather than a new move.
    const bool is_alias = text.find_first_of(" ([") == std::string::npos;
    words.insert(words.begin(), {is_alias ? "MoveAlias" : "MoveSequence", key});
    lines.push_back({absl::StrCat(name, ": derivedMoves.", key), std::move(words)});
  }
  return lines;
}

absl::StatusOr<std::vector<WordedLine>> LinesOfPattern(const OrderedJson& pattern) {
  std::vector<WordedLine> lines;
  TAQUIN_RETURN_IF_ERROR(AddSection("pattern", {"ScrambleState"}, pattern, lines));
  return lines;
}

}  // namespace taquin
