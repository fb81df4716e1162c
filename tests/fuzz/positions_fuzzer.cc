#include <cstdlib>
#include <sstream>

#include "formats/permutation/permutation_source.h"
#include "formats/permutation/puzzle_position.h"
#include "formats/permutation/puzzle_reader.h"
#include "formats/tiles/board_reader.h"

namespace {

using namespace taquin;

std::shared_ptr<const PermutationPuzzle> PuzzleOfText(const char* text) {
  std::istringstream stream(text);
  return ChooseMoves(ReadDefinition(stream, "fuzz").value(), {}).value();
}

}  // namespace

// The first byte chooses the puzzle and the options. Whatever is read can be spelt and read again.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const std::array puzzles = {
      LoadPuzzle({"cube2", {"R", "U"}}).value(), LoadPuzzle({"burnt-pancake-3"}).value(),
      PuzzleOfText("a:=(1,2,3); b:=(2,3,4);"),
      PuzzleOfText("DOMAIN c 2 a b\n3 c c 2\nx y - => y x - LABEL 1\nGOAL a b 1\nGOAL a a 0"),
      PuzzleOfText("Set A 3 2\nSolved\nA\n1 ? ?\n? 0 1\nEnd\nMove M\nA\n2 3 1\n1 0 0\nEnd")};
  if (size == 0) return 0;
  std::istringstream stream(std::string(data + 1, data + size));
  if (data[0] % 8 >= puzzles.size()) {
    BoardReader reader(stream, "fuzz", {.size = Size{3, 2}, .format = InputFormat::kScrambles});
    while (reader.Next()) continue;
    return 0;
  }
  const auto& puzzle = puzzles[data[0] % 8];
  PositionReader reader(std::make_unique<PermutationSource>(
      stream, "fuzz", puzzle,
      ReadOptions{.format = (data[0] & 8) != 0 ? InputFormat::kIndexed : InputFormat::kAuto,
                  .column = (data[0] & 16) != 0 ? "2" : "",
                  .goal_column = (data[0] & 32) != 0 ? "1" : ""}));
  PositionParser parser(puzzle);
  while (const std::optional<Instance> instance = reader.Next()) {
    if (!instance->error.ok()) continue;
    const Position position = ScrambledIn(*instance).position_as_given();
    if (parser.Read(SpellState(parser.vocabulary(), position)).value().position() != position)
      std::abort();
  }
  return 0;
}
