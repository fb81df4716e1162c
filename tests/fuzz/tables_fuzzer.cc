#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <numeric>

#include "engine/fsm/branching.h"
#include "engine/tiles/heuristics/pattern/pattern_table.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace taquin {
namespace {

// Chance never finds the right length and hash, so they are put in, as docs/formats.md lays out.
void MendHeader(std::string& bytes) {
  constexpr size_t kHeader = 32;
  uint32_t parameter_bytes = 0;
  if (bytes.size() >= kHeader) std::memcpy(&parameter_bytes, &bytes[12], 4);
  if (bytes.size() < kHeader + parameter_bytes) return;
  const uint64_t payload_bytes = bytes.size() - kHeader - parameter_bytes;
  std::memcpy(&bytes[16], &payload_bytes, 8);
  const std::string hashed = bytes.substr(0, 24) + bytes.substr(kHeader);
  const uint64_t hash = XXH3_64bits(hashed.data(), hashed.size());
  std::memcpy(&bytes[24], &hash, 8);
}

// A file that loads must be safe to use.
void LoadAndUse(const std::string& bytes) {
  static const int file = memfd_create("fuzz", 0);
  static const BuildResources resources = {.threads = 1};
  if (ftruncate(file, 0) != 0 || pwrite(file, bytes.data(), bytes.size(), 0) < 0) std::abort();
  const std::string path = absl::StrCat("/proc/self/fd/", file);
  if (const auto machine = Machine::Load(path); machine.ok()) {
    MeasureBranching(*machine, {2, 2}, resources).IgnoreError();
    for (const Word word : machine->words()) machine->Accepts(word.ToPath());
  }
  if (const auto table = PatternTable::Load(path); table.ok()) {
    std::vector<int> cells(table->spec().tiles());
    std::iota(cells.begin(), cells.end(), 1);
    table->Locate(cells, 0);
  }
}

}  // namespace
}  // namespace taquin

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  std::string bytes(data, data + size);
  taquin::LoadAndUse(bytes);
  taquin::MendHeader(bytes);
  taquin::LoadAndUse(bytes);
  return 0;
}
