// Generated nodes a second of each kernel, on one thread.
#include <benchmark/benchmark.h>

#include "benchmarks/run/board_source.h"
#include "benchmarks/run/runner.h"

namespace taquin {
namespace {

void Search(benchmark::State& timer, const BoardOrigin& origin, const RunSettings& settings) {
  if (!CpuRuns(settings.kernel)) return timer.SkipWithError("this CPU cannot run the kernel");
  const Instance instance = BoardSource::Open(origin).value().ReadAll().value().front();
  Runner runner(Cache::Default(), {});
  uint64_t generated = 0;
  while (timer.KeepRunning()) {
    const SearchResult result = runner.Run(instance, settings).value().result;
    timer.SetIterationTime(result.seconds);
    generated += result.nodes.generated;
  }
  timer.SetItemsProcessed(static_cast<int64_t>(generated));
}

void AddKernels(const std::string& set, const std::string& id, RunSettings settings) {
  const BoardOrigin origin = {.set = set, .only = IdRanges::Parse(id).value()};
  for (const KernelKind kernel :
       {KernelKind::kReference, KernelKind::kPortable, KernelKind::kAvx2, KernelKind::kAvx512}) {
    settings.kernel = kernel;
    const std::string name = absl::StrCat(
        set, ":", id, "/", UsesHeuristic(settings.algorithm) ? settings.heuristic : "iddfs",
        "/fsm:", settings.fsm, "/", kKernelNames[kernel]);
    benchmark::RegisterBenchmark(name.c_str(), Search, origin, settings)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
}

[[maybe_unused]] const bool kRegistered = [] {
  AddKernels("korf100", "4", {.fsm = "2"});
  AddKernels("korf100", "4", {.fsm = "14"});
  AddKernels("graded", "22", {.algorithm = Algorithm::kIddfs, .fsm = "14"});
  for (const char* name : {"linear-conflict", "walking-distance", "6-6-3"})
    AddKernels("korf100", "4", {.heuristic = name, .fsm = "14"});
  AddKernels("korf50", "38", {.heuristic = "6-6-6-6", .fsm = "14"});
  return true;
}();

}  // namespace
}  // namespace taquin
