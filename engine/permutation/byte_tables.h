#pragma once

#include <cstdint>
#include <span>
#include <vector>

// Builds the shuffle masks for byte_vectors-inl.h, which are the same for every instruction set.
namespace taquin {

inline constexpr size_t kByteBlock = 16;  // A CPU shuffles within so many bytes.
inline constexpr size_t kByteChunk = 32;  // A result is a whole number of chunks.

constexpr size_t BlocksOf(size_t bytes) { return (bytes + kByteBlock - 1) / kByteBlock; }
constexpr size_t InWholeChunks(size_t bytes) {
  return (bytes + kByteChunk - 1) / kByteChunk * kByteChunk;
}

// Appends the masks of a gather in which lane i gets the byte sources[i] - first. The lanes that
// pad the last chunk repeat lane 0. There is a mask for each output chunk and each source block.
inline void AppendGather(std::span<const uint8_t> sources, size_t first, size_t blocks,
                         std::vector<uint8_t>& table) {
  constexpr uint8_t kFromNoByte = 0x80;
  for (size_t chunk = 0; chunk < sources.size(); chunk += kByteChunk) {
    for (size_t block = 0; block < blocks; ++block) {
      for (size_t lane = chunk; lane < chunk + kByteChunk; ++lane) {
        const size_t within =
            sources[lane < sources.size() ? lane : 0] - first - block * kByteBlock;
        table.push_back(within < kByteBlock ? within : kFromNoByte);
      }
    }
  }
}

}  // namespace taquin
