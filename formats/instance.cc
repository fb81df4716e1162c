#include "formats/instance.h"

namespace taquin {

std::string AnyPosition::DrawSteps(const Instance& instance, const Path& path) const {
  std::string text;
  for (size_t step = 0; const std::string& state : instance.StatesAlong(path)) {
    absl::StrAppend(&text, "    ", state, "  # ",
                    step == 0 ? "start" : absl::StrCat(step, ": ", moves().names()[path[step - 1]]),
                    "\n");
    ++step;
  }
  return text;
}

std::vector<std::string> Instance::StatesAlong(const Path& path) const {
  Instance now = *this;
  std::vector<std::string> states = {position->StateText(now)};
  for (const Move move : path) {
    now = now.position->After(now, move).value();
    states.push_back(now.position->StateText(now));
  }
  return states;
}

size_t Instance::bytes() const {
  return place.size() + error.message().size() + 2 * puzzle.start.tiles.size() + compact.size() +
         position->bytes();
}

}  // namespace taquin
