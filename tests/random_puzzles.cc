#include "tests/random_puzzles.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <array>

#include "engine/permutation/permutation.h"

namespace taquin {

std::string RandomDefinition(std::mt19937& random) {
  const std::array slots = {2 + random() % 3, 1 + random() % 3};
  const std::array sides = {1 + random() % 3, 1 + random() % 2};
  std::string text =
      absl::StrCat("Set A ", slots[0], " ", sides[0], "\nSet B ", slots[1], " ", sides[1], "\n");
  std::array<std::vector<int>, 2> pieces;
  for (size_t set = 0; set < 2; ++set) {
    const bool all_differ = random() % 2 == 0;
    for (size_t slot = 0; slot < slots[set]; ++slot)
      pieces[set].push_back(static_cast<int>(1 + (all_differ ? slot : random() % 2)));
  }
  const bool first_is_free = random() % 4 == 0;
  for (int goal = random() % 3 == 0 ? 2 : 1; goal > 0; --goal) {
    text += "Solved\n";
    for (size_t set = 0; set < 2; ++set) {
      std::ranges::shuffle(pieces[set], random);
      absl::StrAppend(&text, set == 0 ? "A\n" : "B\n", absl::StrJoin(pieces[set], " "), "\n");
      for (const int piece : pieces[set]) text += first_is_free && piece == 1 ? "? " : "0 ";
      text += "\n";
    }
    text += "End\n";
  }
  for (char name = 'a', last = static_cast<char>('a' + random() % 3); name <= last; ++name) {
    absl::StrAppend(&text, "MoveTransformation ", std::string{name}, "\n");
    for (size_t set = 0; set < 2; ++set) {
      Permutation move = IdentityOn(slots[set]);
      std::shuffle(move.begin() + random() % 2, move.end(), random);
      absl::StrAppend(&text, set == 0 ? "A\n" : "B\n", absl::StrJoin(move, " "), "\n");
      for (size_t slot = 0; slot < slots[set]; ++slot)
        absl::StrAppend(&text, random() % 3 == 0 ? random() % sides[set] : 0, " ");
      text += "\n";
    }
    text += "End\n";
  }
  return text;
}

}  // namespace taquin
