// Shuffles of more bytes than a vector has. Highway includes this file once for each instruction
// set.
#if defined(TAQUIN_BYTE_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_BYTE_VECTORS_INL
#undef TAQUIN_BYTE_VECTORS_INL
#else
#define TAQUIN_BYTE_VECTORS_INL
#endif

#include <hwy/highway.h>

#include "engine/permutation/byte_tables.h"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace taquin::bytes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<uint8_t, kByteChunk>;
using Vector = hn::Vec<Tag>;
inline constexpr size_t kWidth = hn::MaxLanes(Tag());

// One vector of a gather's result, from `lane` on. `table` holds masks made by AppendGather.
HWY_INLINE Vector Gather(const uint8_t* table, const uint8_t* source, size_t blocks, size_t lane) {
  const uint8_t* const own = table + lane / kByteChunk * blocks * kByteChunk + lane % kByteChunk;
  Vector all = hn::TableLookupBytesOr0(hn::LoadDup128(Tag(), source), hn::LoadU(Tag(), own));
  for (size_t block = 1; block < blocks; ++block)
    all = all | hn::TableLookupBytesOr0(hn::LoadDup128(Tag(), source + kByteBlock * block),
                                        hn::LoadU(Tag(), own + block * kByteChunk));
  return all;
}

// table[value] in each lane. Each value must lie within the first `blocks` blocks of `table`.
HWY_INLINE Vector Mapped(const uint8_t* table, size_t blocks, Vector values) {
  if (blocks == 1) return hn::TableLookupBytes(hn::LoadDup128(Tag(), table), values);
  const Vector low = values & hn::Set(Tag(), kByteBlock - 1);
  const Vector high = values ^ low;
  Vector all = hn::TableLookupBytes(hn::LoadDup128(Tag(), table), low);
  for (size_t block = 1; block < blocks; ++block) {
    all = hn::IfThenElse(
        high == hn::Set(Tag(), static_cast<uint8_t>(kByteBlock * block)),
        hn::TableLookupBytes(hn::LoadDup128(Tag(), table + kByteBlock * block), low), all);
  }
  return all;
}

template <class D>
HWY_INLINE uint64_t BitsOf(D tag, hn::Mask<D> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

HWY_INLINE uint64_t TopBits(Vector vector) {
  const hn::RebindToSigned<Tag> tag;
  return BitsOf(tag, hn::BitCast(tag, vector) < hn::Zero(tag));
}

// Calls use(blocks). Counts up to 4 are compile-time constants, so that loops over blocks unroll.
HWY_INLINE auto WithBlocks(size_t blocks, const auto& use) {
  switch (blocks) {
    case 1:
      return use(std::integral_constant<size_t, 1>());
    case 2:
      return use(std::integral_constant<size_t, 2>());
    case 3:
      return use(std::integral_constant<size_t, 3>());
    case 4:
      return use(std::integral_constant<size_t, 4>());
    default:
      return use(blocks);
  }
}

}  // namespace taquin::bytes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
