#pragma once

#include <algorithm>
#include <deque>
#include <functional>

#include "formats/text_input.h"

namespace taquin {

// The lines of a text, for a reader that looks ahead.
class LineQueue {
 public:
  // `prepare` may change each line as it comes in.
  LineQueue(std::istream& stream, std::string name,
            std::function<void(TextInput::Line&)> prepare = nullptr)
      : text_(stream), name_(std::move(name)), prepare_(std::move(prepare)) {}

  // The line `ahead` lines on, or null past the end. The pointer is valid until that line is taken.
  TextInput::Line* Peek(size_t ahead = 0) {
    while (ahead_.size() <= ahead) {
      std::optional<TextInput::Line> line = text_.Next();
      if (!line) return nullptr;
      if (prepare_) prepare_(*line);
      ahead_.push_back(*std::move(line));
    }
    return &ahead_[ahead];
  }

  // Removes and returns the first line. Requires that Peek has returned that line.
  TextInput::Line Take() {
    TextInput::Line line = std::move(ahead_.front());
    ahead_.pop_front();
    return line;
  }

  // Whether a non-empty line can be read without blocking.
  bool HasMoreNow() {
    return text_.HasMoreNow() ||
           std::ranges::any_of(ahead_, [](const auto& line) { return !line.text.empty(); });
  }

  // The underlying characters. Lines that Peek has already read are no longer among them.
  TextInput& characters() { return text_; }
  std::string PlaceOf(int64_t line) const { return absl::StrCat(name_, ":", line); }

 private:
  TextInput text_;
  std::string name_;
  std::function<void(TextInput::Line&)> prepare_;
  std::deque<TextInput::Line> ahead_;
};

}  // namespace taquin
