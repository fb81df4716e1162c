#pragma once

#include <string>

#include "engine/base/process_lock.h"

namespace taquin {

// Receives the messages of long jobs, so that library code never prints. The base class discards
// them all.
class Reporter {
 public:
  virtual ~Reporter() = default;

  // A line worth keeping.
  virtual void Note(const std::string& /*text*/) {}
  // A status line that the next call replaces. May be called from several threads.
  virtual void Progress(const std::string& /*text*/) {}

  static Reporter& Silent() {
    return MadeOnce([] { return Reporter(); });
  }
};

}  // namespace taquin
