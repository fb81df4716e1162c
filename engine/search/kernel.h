#pragma once

#include <climits>
#include <memory>
#include <optional>

#include "engine/base/names.h"
#include "engine/search/limits.h"

namespace taquin {

// The implementations of Kernel. kReference is plain recursion; the batch kernels expand several
// nodes at once in SIMD lanes. kPortable is the batch kernel that every CPU runs: on x86 in four
// lanes with SSE4, and otherwise in one. On arm64 it is the same code as kNeon.
enum class KernelKind { kAuto, kReference, kPortable, kAvx2, kAvx512, kNeon };
inline constexpr EnumNames<KernelKind, 6> kKernelNames = {
    "kernel", {"auto", "reference", "portable", "avx2", "avx512", "neon"}};

inline constexpr int kNeverClose = UINT8_MAX;

struct SubtreeResult {
  NodeCounts nodes;
  std::optional<Path> solution;  // from the root of the whole tree
  // How near the search came to the goal, in a measure of the kernel's own. Used only to order the
  // subtrees of the next iteration.
  int closest = kNeverClose;
  bool abandoned = false;    // the stop signal came first
  int next_bound = INT_MAX;  // the least f beyond the bound, where bounds have no fixed step
};

// The depth-first part of IDA*, which searches one subtree at a time. Each thread needs its own.
class Kernel {
 public:
  virtual ~Kernel() = default;

  // Searches below the end of `path`, a node within the bound, up to the first solution. That
  // node counts as expanded but not as generated.
  virtual SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) = 0;

  virtual KernelKind kind() const = 0;
  virtual uint64_t peak_bytes() const = 0;
  // The highest bound that the kernel's node format can hold.
  virtual int max_bound() const { return INT_MAX; }
};

bool CpuRuns(KernelKind kind);
bool CpuRunsSse4();
// What kAuto means on this CPU.
KernelKind WidestKernel();

// The copy of a function that Highway compiled for a kernel's instruction set.
#define TAQUIN_FOR_KERNEL(kind, function)                    \
  ((kind) == KernelKind::kAvx512 ? HWY_CHOOSE_AVX3(function) \
   : (kind) == KernelKind::kAvx2 ? HWY_CHOOSE_AVX2(function) \
   : CpuRunsSse4()               ? HWY_CHOOSE_SSE4(function) \
                                 : &HWY_STATIC_DISPATCH(function))

}  // namespace taquin
