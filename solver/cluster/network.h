#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <thread>

#include "engine/base/stopwatch.h"

namespace taquin {

// Messages between the ranks of one job, in the order sent. Any thread may call.
class Network {
 public:
  virtual ~Network() = default;

  virtual int ranks() const = 0;
  // The ranks on this host, including this rank. They share the memory budget.
  virtual int ranks_on_host() const { return 1; }
  virtual void Send(int rank, const std::string& message) = 0;
  virtual std::optional<std::string> TryReceive() = 0;
};

// MPI's own waiting spins, and would take a core from the search. This sleeps for a share of the
// time already waited.
inline void NapAfter(const Stopwatch& waited, double shortest = 20e-6) {
  std::this_thread::sleep_for(
      std::chrono::duration<double>(std::clamp(waited.seconds() / 8, shortest, 500e-6)));
}

}  // namespace taquin
