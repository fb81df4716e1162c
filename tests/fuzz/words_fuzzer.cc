#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "fsmgen/verify/tiles/proof.h"
#include "fsmgen/word_list.h"

// Any list that is read must compile to a machine that rejects its words and that the verifier's
// own reading of them agrees with.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace taquin;
  std::istringstream stream(std::string(data, data + size));
  const absl::StatusOr<std::vector<Word>> words = ReadWordList(stream, "fuzz");
  if (!words.ok()) return 0;
  static const BuildResources resources = {.threads = 1};
  const Machine machine = ImportMachine(*words, {{Size{4, 4}}}, false, resources).value();
  const auto accepted = [&](Word word) { return machine.Accepts(word.ToPath()); };
  if (std::ranges::any_of(*words, accepted) || verify::FindTableMismatch(machine)) std::abort();
  return 0;
}
