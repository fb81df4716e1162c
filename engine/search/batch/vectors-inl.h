// What the vector kernels share. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_VECTORS_INL_H
#undef TAQUIN_VECTORS_INL_H
#else
#define TAQUIN_VECTORS_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace taquin::vectors::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Unsigned = hn::CappedTag<uint32_t, 16>;
using Signed = hn::RebindToSigned<Unsigned>;
using Vector = hn::Vec<Unsigned>;
using LaneMask = hn::Mask<Unsigned>;

HWY_INLINE Vector Splat(uint32_t value) { return hn::Set(Unsigned(), value); }

// All ones in the lanes whose top bit is set.
HWY_INLINE Vector WhereTopBit(Vector v) {
  return hn::BitCast(Unsigned(), hn::BroadcastSignBit(hn::BitCast(Signed(), v)));
}

// After a load in a loop, keeps the compiler from making a gather of it. Plain loads are as fast on
// any CPU, and much faster on some.
HWY_INLINE void KeepScalar() { asm("" ::: "memory"); }

// out[i] = *source(i)
template <class T>
HWY_INLINE void ReadEach(size_t count, T* out, const auto source) {
  const auto read = [&](size_t i) HWY_ATTR {
    std::memcpy(out + i, source(i), sizeof(T));
    KeepScalar();
  };
  size_t i = 0;
  for (; i + 8 <= count; i += 8) {
#pragma GCC unroll 8
    for (size_t k = 0; k < 8; ++k) read(i + k);
  }
  for (; i < count; ++i) read(i);
}

// Moves the chosen lanes to the front. AVX-512 has an instruction for that. Elsewhere the
// permutation comes from a table, read once for all the columns of a node.
class Compressor {
 public:
  // Takes what StoreMaskBits wrote: one byte, or two for more than eight lanes.
  explicit Compressor(const uint16_t& chosen)
      : bits_(hn::Lanes(Unsigned()) > 8 ? chosen : chosen & 0xff),
        chosen_(hn::LoadMaskBits(Unsigned(), reinterpret_cast<const uint8_t*>(&chosen))) {}

  static HWY_INLINE uint16_t BitsOf(LaneMask chosen) {
    uint16_t bits = 0;
    hn::StoreMaskBits(Unsigned(), chosen, reinterpret_cast<uint8_t*>(&bits));
    return bits;
  }

  size_t count() const { return hwy::PopCount(bits_); }

  void Store(Vector v, uint32_t* HWY_RESTRICT out) const {
    if constexpr (kByTable) {
      const auto order = hn::SetTableIndices(Unsigned(), kCompressOrders[bits_].data());
      hn::StoreU(hn::TableLookupLanes(v, order), Unsigned(), out);
    } else {
      hn::StoreU(hn::Compress(v, chosen_), Unsigned(), out);
    }
  }

 private:
  static constexpr bool kByTable = HWY_TARGET == HWY_AVX2;
  alignas(64) static constexpr auto kCompressOrders = [] {
    std::array<std::array<int32_t, 8>, 256> orders{};
    for (int bits = 0; bits < 256; ++bits) {
      for (int lane = 0, count = 0; lane < 8; ++lane) {
        if ((bits >> lane & 1) != 0) orders[bits][count++] = lane;
      }
    }
    return orders;
  }();

  uint32_t bits_;
  LaneMask chosen_;
};

}  // namespace taquin::vectors::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
