#pragma once

#include <filesystem>

#include "solver/request.h"

namespace taquin {

// The unit of work that ranks and threads take as they become free. For ranks, kAuto means whole
// boards if the list has at least four searches for each rank.
enum class Share { kAuto, kSubtrees, kBoards };
inline constexpr EnumNames<Share, 3> kShareNames = {"way to share", {"auto", "subtrees", "boards"}};

// The limit on reading ahead in a list, in bytes held by the instances.
inline constexpr size_t kMostListedBytes = 1 << 20;

// Options for all the searches of one call to the Solver.
struct JobOptions {
  std::optional<std::filesystem::path> checkpoint;  // to save to, and to go on from
  std::optional<double> checkpoint_interval;        // in seconds
  Share share = Share::kAuto;
  // Gets each record at once, where `done` may have to wait for a slow search before it.
  RunDone on_finish = nullptr;
  // Whether the next run can be had without waiting. With this, the list is read ahead, and threads
  // take whole boards unless `share` is kSubtrees.
  std::function<bool()> has_next_now = nullptr;
  // Called before any wait for a search or for the list: the time to flush output.
  std::function<absl::Status()> on_pause = [] { return absl::OkStatus(); };

  bool HasNextNow() const { return !has_next_now || has_next_now(); }
};

}  // namespace taquin
