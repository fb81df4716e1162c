#include "cli/framework/terminal_reporter.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>

namespace taquin {
namespace {

constexpr const char* kEraseLine = "\r\033[K";

size_t TerminalColumns() {
  winsize window{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1 ? window.ws_col : 80;
}

}  // namespace

TerminalReporter::TerminalReporter(std::string program)
    : program_(std::move(program)), live_(isatty(STDERR_FILENO) != 0) {}

void TerminalReporter::Note(const std::string& text) {
  const std::lock_guard lock(mutex_);
  std::cerr << (showing_ ? kEraseLine : "") + program_ + ": " + text + "\n";
  showing_ = false;
}

void TerminalReporter::Progress(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (!live_ || since_shown_.seconds() < 0.2) return;
  std::cerr << kEraseLine + text.substr(0, TerminalColumns() - 1);
  showing_ = true;
  since_shown_ = Stopwatch();
}

void TerminalReporter::ClearProgress() {
  const std::lock_guard lock(mutex_);
  if (showing_) std::cerr << kEraseLine;
  showing_ = false;
}

}  // namespace taquin
