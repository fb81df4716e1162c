#pragma once

#include "benchmarks/cluster/cluster.h"

namespace taquin {

struct Run {
  Instance instance;
  RunSettings settings;
  size_t tag = 0;  // for the caller
};

// What ranks take as they become free. kAuto is boards for a list of at least four searches a rank.
enum class Share { kAuto, kSubtrees, kBoards };
inline constexpr EnumNames<Share, 3> kShareNames = {"way to share", {"auto", "subtrees", "boards"}};

struct Ranks {
  Cluster* cluster = nullptr;  // null if there is only this process
  Share share = Share::kAuto;
};

// Does each run that `next` gives, and hands the records to `done` in the same order. The two are
// never called at the same time. Stops at the first error.
absl::Status RunMany(Runner& runner, const Ranks& ranks,
                     const std::function<std::optional<Run>()>& next,
                     const std::function<absl::Status(const Run&, const RunRecord&)>& done);

}  // namespace taquin
