#include "engine/base/move.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "engine/base/units.h"

namespace taquin {

Path Reversed(const Path& path) {
  Path back(path.rbegin(), path.rend());
  for (Move& move : back) move = Inverse(move);
  return back;
}

std::string ToString(const Path& path) {
  std::string letters(path.size(), ' ');
  std::ranges::transform(path, letters.begin(), Letter);
  return letters;
}

absl::StatusOr<Path> ParsePath(const std::string& letters) {
  Path path;
  for (const char letter : letters) {
    const size_t move = std::string_view("udlr").find(absl::ascii_tolower(letter));
    if (move == std::string_view::npos) {
      return BadInput("letter ", path.size() + 1, " of ", Quoted(letters), " is ", Quoted({letter}),
                      ", not one of u, d, l, r");
    }
    path.push_back(static_cast<Move>(move));
  }
  return path;
}

}  // namespace taquin
