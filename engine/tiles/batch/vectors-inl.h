// What the vector kernels share. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_VECTORS_INL_H
#undef TAQUIN_VECTORS_INL_H
#else
#define TAQUIN_VECTORS_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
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
// permutation comes from a precomputed array, read once for all the columns of a node.
class Compressor {
 public:
  // A bit for each lane.
  explicit Compressor(uint16_t chosen) : bits_(chosen), chosen_(MaskOf(chosen)) {}

  // Highway may write and read eight bytes, however few the lanes.
  static HWY_INLINE uint16_t BitsOf(LaneMask chosen) {
    uint64_t bits = 0;
    hn::StoreMaskBits(Unsigned(), chosen, reinterpret_cast<uint8_t*>(&bits));
    return static_cast<uint16_t>(bits);
  }
  static HWY_INLINE LaneMask MaskOf(uint64_t bits) {
    return hn::LoadMaskBits(Unsigned(), reinterpret_cast<const uint8_t*>(&bits));
  }

  size_t count() const { return hwy::PopCount(bits_); }

  void Store(Vector v, uint32_t* HWY_RESTRICT out) const {
#if HWY_TARGET == HWY_AVX2
    const auto order = hn::SetTableIndices(Unsigned(), kOrders<int32_t, 8>[bits_].data());
    hn::StoreU(hn::TableLookupLanes(v, order), Unsigned(), out);
#elif HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_NEON
    const auto order = hn::Load(hn::Full128<uint8_t>(), kOrders<uint8_t, 4>[bits_].data());
    hn::StoreU(hn::BitCast(Unsigned(), hn::TableLookupBytes(v, order)), Unsigned(), out);
#else
    hn::StoreU(hn::Compress(v, chosen_), Unsigned(), out);
#endif
  }

 private:
  // For each set of lanes, the parts of a vector that they cover.
  template <class Part, int kLanes>
  alignas(64) static constexpr auto kOrders = [] {
    constexpr int kParts = sizeof(uint32_t) / sizeof(Part);
    std::array<std::array<Part, kLanes * kParts>, 1 << kLanes> orders{};
    for (int bits = 0; bits < 1 << kLanes; ++bits) {
      for (int part = 0, count = 0; part < kLanes * kParts; ++part) {
        if ((bits >> part / kParts & 1) != 0) orders[bits][count++] = part;
      }
    }
    return orders;
  }();

  uint32_t bits_;
  [[maybe_unused]] LaneMask chosen_;
};

// Calls use(i) for each of the words whose bits under `mask` are `value`.
HWY_INLINE void ForEachMatch(const uint32_t* words, size_t count, uint32_t mask, uint32_t value,
                             const auto& use) {
  const Unsigned d;
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const LaneMask with = hn::And(hn::Eq(hn::LoadU(d, words + i) & Splat(mask), Splat(value)),
                                  hn::FirstN(d, count - i));
    for (uint32_t rest = Compressor::BitsOf(with); rest != 0; rest &= rest - 1)
      use(i + std::countr_zero(rest));
  }
}

}  // namespace taquin::vectors::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
