// Generated nodes a second of each kernel, on one thread.
#include <benchmark/benchmark.h>

#include "solver/solver.h"

namespace taquin {
namespace {

void Search(benchmark::State& timer, const BoardOrigin& origin, const Request& settings) {
  if (!CpuRuns(settings.kernel)) return timer.SkipWithError("this CPU cannot run the kernel");
  const Instance instance = ReadBoards(origin).value().front();
  Solver solver;
  uint64_t generated = 0;
  while (timer.KeepRunning()) {
    const SearchResult result = solver.Solve(instance, settings).value().result;
    timer.SetIterationTime(result.seconds);
    generated += result.nodes.generated;
  }
  timer.SetItemsProcessed(static_cast<int64_t>(generated));
}

void AddKernels(const std::string& set, const std::string& id, const std::string& heuristic,
                int depth) {
  Request settings = {.algorithm = heuristic == "iddfs" ? Algorithm::kIddfs : Algorithm::kIda,
                      .heuristic = HeuristicChoice::Named(heuristic),
                      .duplicates = MachineChoice::OfDepth(depth),
                      .threads = 1};
  const BoardOrigin origin = {.set = set, .only = IdRanges::Parse(id).value()};
  for (const KernelKind kernel :
       {KernelKind::kReference, KernelKind::kPortable, KernelKind::kAvx2, KernelKind::kAvx512}) {
    settings.kernel = kernel;
    const std::string name =
        absl::StrCat(set, ":", id, "/", heuristic, "/fsm:", depth, "/", kKernelNames[kernel]);
    benchmark::RegisterBenchmark(name.c_str(), Search, origin, settings)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
}

[[maybe_unused]] const bool kRegistered = [] {
  AddKernels("korf100", "4", "manhattan", 2);
  AddKernels("korf100", "4", "manhattan", 14);
  AddKernels("graded", "22", "iddfs", 14);
  for (const char* name : {"linear-conflict", "walking-distance", "6-6-3"})
    AddKernels("korf100", "4", name, 14);
  for (const char* name : {"6-6-6-6", "funnel"}) AddKernels("korf50", "38", name, 14);
  return true;
}();

}  // namespace
}  // namespace taquin
