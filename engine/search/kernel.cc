#include "engine/search/kernel.h"

#include <hwy/targets.h>

#include "engine/search/batch/batch_kernel.h"
#include "engine/search/batch/lane_expander.h"
#include "engine/search/reference_kernel.h"

namespace taquin {
namespace {

KernelKind WidestKernel() {
  for (const KernelKind kind : {KernelKind::kAvx512, KernelKind::kAvx2}) {
    if (CpuRuns(kind)) return kind;
  }
  return KernelKind::kPortable;
}

}  // namespace

bool CpuRuns(KernelKind kind) {
  // CPUID is very slow in a virtual machine, so it is asked once.
  static const int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  if (kind == KernelKind::kAvx512) return (targets & HWY_AVX3) != 0;
  if (kind == KernelKind::kAvx2) return (targets & HWY_AVX2) != 0;
  return true;
}

std::unique_ptr<Kernel> MakeKernel(KernelKind kind, const SearchTree& tree) {
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  if (kind != KernelKind::kReference) {
    if (auto expander = MakeLaneExpander(kind, tree)) return MakeBatchKernel(kind, tree, std::move(expander));
  }
  return MakeReferenceKernel(tree);
}

}  // namespace taquin
