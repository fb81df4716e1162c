#include "formats/permutation/sections.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "engine/base/units.h"

namespace taquin {
namespace {

struct RowRange {
  const char* what;
  int least;
  int most;
  bool takes_any;
};

// Reads the next line into `values` if it has numbers, and returns whether it did. Otherwise
// `values` keeps its defaults.
absl::StatusOr<bool> ReadRow(std::span<const WordedLine> lines, size_t& at, const RowRange& range,
                             std::vector<int>& values) {
  if (at + 1 == lines.size()) return false;
  const std::vector<std::string>& words = lines[at + 1].words;
  if (words[0] != "?" && !absl::ascii_isdigit(words[0][0])) return false;
  ++at;
  if (words.size() != values.size())
    return BadInput("the set has ", Counted(values.size(), "piece"), ", and this line ",
                    words.size());
  for (size_t slot = 0; slot < values.size(); ++slot) {
    values[slot] = SetValues::kAny;
    if (range.takes_any && words[slot] == "?") continue;
    TAQUIN_ASSIGN_OR_RETURN(values[slot],
                            NumberWithin(words[slot], range.least, range.most, range.what));
    values[slot] -= range.least;
  }
  return true;
}

}  // namespace

absl::StatusOr<Section> ReadSection(std::span<const WordedLine> lines, size_t& at,
                                    std::span<const PieceSet> sets, int first_piece, bool is_move) {
  Section section;
  for (const PieceSet& set : sets) {
    const Permutation identity = IdentityOn(set.slots);
    section.push_back({{identity.begin(), identity.end()}, std::vector<int>(set.slots)});
  }
  while (++at < lines.size() && lines[at].words[0] != "End") {
    const std::string& name = lines[at].words[0];
    const auto set = std::ranges::find(sets, name, &PieceSet::name);
    if (set == sets.end() || lines[at].words.size() > 1)
      return BadInput("expected the name of a set or End, not ", Quoted(name));
    auto& [pieces, twists, is_given] = section[set - sets.begin()];
    if (std::exchange(is_given, true)) return BadInput("the set ", Quoted(name), " comes twice");
    const int last_piece = is_move ? first_piece + set->slots - 1 : kMaxPoints;
    TAQUIN_ASSIGN_OR_RETURN(
        const bool has_pieces,
        ReadRow(lines, at, {"a piece", first_piece, last_piece, !is_move}, pieces));
    if (!has_pieces) return BadInput("a line of pieces must follow the name of a set");
    if (is_move && !IsPermutation(pieces)) return BadInput("a move must have each piece once");
    TAQUIN_RETURN_IF_ERROR(
        ReadRow(lines, at, {"an orientation", 0, set->sides - 1, !is_move}, twists).status());
  }
  if (at < lines.size()) return section;
  --at;
  return BadInput("the file ends without End");
}

Permutation MoveOfSection(std::span<const PieceSet> sets, const Section& section, bool by_source) {
  Permutation move;
  for (size_t index = 0; index < sets.size(); ++index) {
    const PieceSet& set = sets[index];
    for (int slot = 0; slot < set.slots; ++slot) {
      const int source = section[index].pieces[slot];
      const int twist = section[index].twists[by_source ? source : slot];
      for (int side = 0; side < set.sides; ++side)
        move.push_back(set.first + source * set.sides + (side + twist) % set.sides);
    }
  }
  return move;
}

absl::Status LearnKinds(const Section& solved, std::span<PieceSet> sets) {
  for (size_t index = 0; index < sets.size(); ++index) {
    PieceSet& set = sets[index];
    for (int slot = 0; slot < set.slots; ++slot) {
      const int number = solved[index].pieces[slot];
      const int twists = solved[index].twists[slot] == SetValues::kAny ? 1 : set.sides;
      const auto alike = std::ranges::find(set.kinds, number, &PieceKind::number);
      // Indistinguishable pieces all take the point values of the first such piece.
      if (alike == set.kinds.end()) {
        set.kinds.push_back(
            {number, number == SetValues::kAny ? "?" : "", set.first + slot * set.sides, twists});
      } else if (alike->twists != twists) {
        return BadInput("of the equal pieces of ", set.name, ", all or none must have a ?");
      }
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Position> PositionOfSection(const Vocabulary& vocabulary, const Section& section,
                                           int first_piece, bool keeps_solved) {
  Position position = vocabulary.solved;
  for (size_t index = 0; index < section.size(); ++index) {
    const PieceSet& set = vocabulary.sets[index];
    const auto& [pieces, twists, is_given] = section[index];
    position.resize(std::max<size_t>(position.size(), set.first + set.slots * set.sides));
    for (int slot = 0; slot < set.slots && (is_given || !keeps_solved); ++slot) {
      const auto kind = std::ranges::find(set.kinds, pieces[slot], &PieceKind::number);
      if (kind == set.kinds.end()) {
        return BadInput(
            "the solved state has no piece ",
            pieces[slot] == SetValues::kAny ? "?" : absl::StrCat(pieces[slot] + first_piece),
            " in ", set.name);
      }
      if (twists[slot] == SetValues::kAny && kind->twists > 1)
        return BadInput("the orientation in slot ", slot + 1, " of ", set.name,
                        " is ?, and matters in the solved state");
      for (int side = 0; side < set.sides; ++side)
        position[set.first + slot * set.sides + side] =
            kind->ValueOf(side, std::max(twists[slot], 0));
    }
  }
  return position;
}

}  // namespace taquin
