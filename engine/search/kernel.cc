#include "engine/search/kernel.h"

#include <hwy/detect_targets.h>

namespace taquin {

KernelKind WidestKernel() {
  for (const KernelKind kind : {KernelKind::kAvx512, KernelKind::kAvx2, KernelKind::kNeon}) {
    if (CpuRuns(kind)) return kind;
  }
  return KernelKind::kPortable;
}

// Highway can tell too, but loading its shared library spends 6 ms on calibrating a timer.
bool CpuRuns(KernelKind kind) {
  if (kind == KernelKind::kNeon) return HWY_ARCH_ARM_A64 != 0;
  if (kind != KernelKind::kAvx2 && kind != KernelKind::kAvx512) return true;
#if HWY_ARCH_X86_64
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                    __builtin_cpu_supports("fma");
  if (kind == KernelKind::kAvx2) return (HWY_TARGETS & HWY_AVX2) != 0 && avx2;
  return (HWY_TARGETS & HWY_AVX3) != 0 && avx2 && __builtin_cpu_supports("avx512vl") &&
         __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq");
#else
  return false;
#endif
}

bool CpuRunsSse4() {
#if HWY_ARCH_X86_64
  return (HWY_TARGETS & HWY_SSE4) != 0 && __builtin_cpu_supports("sse4.2") &&
         __builtin_cpu_supports("popcnt");
#else
  return false;
#endif
}

}  // namespace taquin
