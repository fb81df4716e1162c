#include "engine/permutation/shuffler.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/permutation/shuffler.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::shuffles::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
Shuffler::Function InVectors(size_t /*width*/) { return nullptr; }
#else
namespace hn = hwy::HWY_NAMESPACE;

// A move has a shuffle mask for each block of the position, which says where the block's bytes go.
template <size_t kWidth>
void Children(const uint8_t* HWY_RESTRICT tables, const uint8_t* HWY_RESTRICT position,
              uint64_t moves, uint8_t* HWY_RESTRICT out) {
  const hn::CappedTag<uint8_t, kWidth> d;
  for (; moves != 0; moves &= moves - 1, out += kWidth) {
    const uint8_t* const table = tables + std::countr_zero(moves) * (kWidth / 16 * kWidth);
    for (size_t at = 0; at < kWidth; at += hn::Lanes(d)) {
      auto child = hn::Zero(d);
      for (size_t block = 0; block < kWidth / 16; ++block) {
        child = child | hn::TableLookupBytesOr0(hn::LoadDup128(d, position + 16 * block),
                                                hn::Load(d, table + block * kWidth + at));
      }
      hn::StoreU(child, d, out + at);
    }
  }
}

Shuffler::Function InVectors(size_t width) {
  return WithWidth(width, [](auto bytes) -> Shuffler::Function { return Children<bytes()>; });
}
#endif

}  // namespace taquin::shuffles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {
namespace {

template <size_t kWidth>
void ByteByByte(const uint8_t* tables, const uint8_t* position, uint64_t moves, uint8_t* out) {
  for (; moves != 0; moves &= moves - 1) {
    for (const uint8_t source : std::span(tables + std::countr_zero(moves) * kWidth, kWidth))
      *out++ = position[source];
  }
}

}  // namespace

Shuffler::Shuffler(const MoveSet& moves, KernelKind kind)
    : width_(WidthFor(moves)), kind_(kind == KernelKind::kAuto ? WidestKernel() : kind) {
  using namespace shuffles;  // Highway's macros name the namespaces in it.
  if (kind_ != KernelKind::kReference) function_ = TAQUIN_FOR_KERNEL(kind_, InVectors)(width_);
  const size_t block = function_ != nullptr ? 16 : width_;
  if (function_ == nullptr)
    function_ = WithWidth(width_, [](auto bytes) -> Function { return ByteByByte<bytes()>; });

  constexpr uint8_t kFromNoByte = 0x80;
  tables_ = HugeArray<uint8_t>(moves.size() * width_ / block * width_);
  uint8_t* entry = tables_.data();
  for (const Permutation& move : moves.moves()) {
    for (size_t first = 0; first < width_; first += block) {
      for (size_t point = 0; point < width_; ++point) {
        const size_t source = point < move.size() ? move[point] : point;
        *entry++ = source - first < block ? source - first : kFromNoByte;
      }
    }
  }
}

}  // namespace taquin
#endif
