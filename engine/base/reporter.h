#pragma once

#include <string>

#include "engine/base/process_lock.h"

namespace taquin {

// Where long jobs tell of themselves. The base class discards everything, so that library code
// never prints.
class Reporter {
 public:
  virtual ~Reporter() = default;

  // A line worth keeping.
  virtual void Note(const std::string& /*text*/) {}
  // A passing state that the next call replaces. May be called from several threads.
  virtual void Progress(const std::string& /*text*/) {}

  static Reporter& Silent() {
    return MadeOnce([] { return Reporter(); });
  }
};

}  // namespace taquin
