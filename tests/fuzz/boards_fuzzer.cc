#include <cstdlib>
#include <sstream>

#include "engine/tiles/heuristics/linear_conflict.h"
#include "formats/result_text.h"
#include "formats/tiles/board_reader.h"
#include "formats/tiles/notation.h"

// The first byte picks the options. Whatever is read without an error must be a valid puzzle.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace taquin;
  if (size == 0) return 0;
  const std::string text(data + 1, data + size);
  ReadOptions options{.format = static_cast<InputFormat>(data[0] % 8 % 7)};
  if (data[0] / 8 % 4 == 1) options.size = {3, 2};
  if (data[0] / 8 % 4 == 2) options.goal = text.substr(0, text.find('\n'));
  if (data[0] / 8 % 4 == 3) options.blank = data[0] >= 128 ? "#" : "?";
  if (data[0] / 8 == 16) options.column = "2-5";
  std::istringstream stream(text);
  BoardReader reader(stream, "fuzz", options);
  while (const std::optional<Instance> instance = reader.Next()) {
    if (!instance->error.ok()) continue;
    if (!CheckPuzzle(instance->puzzle).ok() || BoardHeading(*instance).empty()) std::abort();
    ParseMoves(text.substr(text.rfind('\n') + 1), static_cast<Notation>(data[0] / 32 % 4),
               *instance)
        .IgnoreError();
  }
  return 0;
}
