#pragma once

#include <array>
#include <cstdint>
#include <cstring>

namespace taquin {

// Hashes a position with one multiplication for each block of 16 bytes. The position must be padded
// to whole blocks. The hash is the same in every run; the caller should mix it once more.
inline uint64_t HashOfPoints(const uint8_t* position, size_t points) {
  constexpr uint64_t kStep = 0x9e3779b97f4a7c15;
  uint64_t hash = 0;
  uint64_t key = kStep;
  for (size_t first = 0; first < points; first += 16, key += 2 * kStep) {
    std::array<uint64_t, 2> block{};
    std::memcpy(block.data(), position + first, sizeof block);
    const __uint128_t product =
        static_cast<__uint128_t>(block[0] ^ key) * (block[1] ^ (key + kStep));
    hash += static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  }
  return hash;
}

}  // namespace taquin
