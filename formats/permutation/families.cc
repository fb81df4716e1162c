#include "formats/permutation/families.h"

#include <absl/strings/str_split.h>

#include <algorithm>

#include "formats/worded_lines.h"

namespace taquin {
namespace {

// Reverses `length` points from `first` on, wrapping round as on a ring.
Permutation Reversal(int points, int first, int length) {
  Permutation move = IdentityOn(points);
  for (int index = 0; index < length; ++index)
    move[(first + index) % points] = (first + length - 1 - index) % points;
  return move;
}

absl::StatusOr<PuzzleDefinition> Pancakes(const std::string& count_text) {
  TAQUIN_ASSIGN_OR_RETURN(const int count,
                          NumberWithin(count_text, 2, kMaxPoints, "the number of pancakes"));
  PuzzleDefinition pancakes = {.goals = {IdentityOn(count)},
                               .vocabulary = Vocabulary::OfPoints(IdentityOn(count), 1)};
  for (int top = 2; top <= count; ++top)
    TAQUIN_RETURN_IF_ERROR(pancakes.Add(absl::StrCat("f", top), Reversal(count, 0, top)));
  return pancakes;
}

// Each pancake has an upper and a lower point, so a flip reverses two points for each pancake.
absl::StatusOr<PuzzleDefinition> BurntPancakes(const std::string& count_text) {
  TAQUIN_ASSIGN_OR_RETURN(const int count,
                          NumberWithin(count_text, 1, kMaxPoints / 2, "the number of pancakes"));
  const int points = 2 * count;
  PuzzleDefinition pancakes = {
      .goals = {IdentityOn(points)},
      .vocabulary = {.sets = {{"", count, 2, 0}}, .counts_from = 1, .is_signed = true}};
  for (int top = 1; top <= count; ++top) {
    pancakes.vocabulary.sets[0].kinds.push_back({top - 1, "", 2 * top - 2, 2});
    TAQUIN_RETURN_IF_ERROR(pancakes.Add(absl::StrCat("f", top), Reversal(points, 0, 2 * top)));
  }
  return pancakes;
}

// Turning the whole ring is free, so a reversal may start anywhere, and so may the goal.
absl::StatusOr<PuzzleDefinition> TopSpin(const std::string& count_text,
                                         const std::string& length_text) {
  TAQUIN_ASSIGN_OR_RETURN(const int count,
                          NumberWithin(count_text, 2, kMaxPoints, "the number of tokens"));
  TAQUIN_ASSIGN_OR_RETURN(const int length,
                          NumberWithin(length_text, 2, count, "the length of a reversal"));
  PuzzleDefinition ring = {.vocabulary = Vocabulary::OfPoints(IdentityOn(count), 1)};
  for (int first = 0; first < count; ++first) {
    TAQUIN_RETURN_IF_ERROR(ring.Add(absl::StrCat("r", first + 1), Reversal(count, first, length)));
    Position& goal = ring.goals.emplace_back(IdentityOn(count));
    std::rotate(goal.begin(), goal.begin() + first, goal.end());
  }
  ring.vocabulary.free_turns = ring.goals;
  return ring;
}

}  // namespace

std::optional<absl::StatusOr<PuzzleDefinition>> DefineFromFamily(const std::string& name) {
  const std::vector<std::string> parts = absl::StrSplit(name, '-');
  if (name.find_first_of("./") != std::string::npos) return std::nullopt;
  if (parts[0] == "pancake" && parts.size() == 2) return Pancakes(parts[1]);
  if (name.starts_with("burnt-pancake-") && parts.size() == 3) return BurntPancakes(parts[2]);
  if (parts[0] == "topspin" && parts.size() == 3) return TopSpin(parts[1], parts[2]);
  return std::nullopt;
}

}  // namespace taquin
