#pragma once

#include <atomic>

namespace taquin {

// Stops a solver's searches, from another thread or a signal handler. A stopped search saves its
// checkpoint and reports the bound that it has proved, even if it was waiting for a build.
class Cancellation {
 public:
  // Returns whether any work is listening, and so will stop soon.
  bool Cancel() {
    requested_ = true;
    return listeners_ > 0;
  }
  void Reset() { requested_ = false; }
  const std::atomic<bool>& requested() const { return requested_; }

  // Held by work that watches `requested` and has something to report or save.
  class Listener {
   public:
    explicit Listener(Cancellation& source) : source_(source) { ++source_.listeners_; }
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    ~Listener() { --source_.listeners_; }

   private:
    Cancellation& source_;
  };

 private:
  std::atomic<bool> requested_ = false;
  std::atomic<int> listeners_ = 0;
};

}  // namespace taquin
