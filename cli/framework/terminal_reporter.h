#pragma once

#include <mutex>
#include <string>

#include "engine/base/reporter.h"
#include "engine/base/stopwatch.h"

namespace taquin {

// Writes notes to standard error, and keeps a live progress line there if it is a terminal.
class TerminalReporter final : public Reporter {
 public:
  explicit TerminalReporter(std::string program);

  void Note(const std::string& text) override;
  void Progress(const std::string& text) override;
  // Call before writing to standard output, which may be the same terminal.
  void ClearProgress();

 private:
  std::string program_;
  bool live_;
  std::mutex mutex_;
  bool showing_ = false;
  Stopwatch since_shown_;
};

}  // namespace taquin
