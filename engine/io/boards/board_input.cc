#include "engine/io/boards/board_input.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

namespace taquin {

BoardInput::BoardInput(std::istream& stream, std::string name, ReadOptions options)
    : text_(stream),
      name_(std::move(name)),
      options_(std::move(options)),
      goal_(ParseWrittenGoal(options_.goal)) {}

void BoardInput::TakeGoalComment(const TextInput::Line& line) {
  const size_t mark = line.comment.find_first_of(":=");
  if (mark == std::string::npos) return;
  auto goal =
      ParseWrittenGoal(std::string(absl::StripAsciiWhitespace(line.comment.substr(mark + 1))));
  if (!goal.ok()) return Note(line.number, "this comment names no goal, so it is only a comment");
  if (!line.text.empty())
    return Note(line.number, "a comment sets the goal only on a line of its own");
  // Of several with no board between them, the last holds.
  if (!later_goals_.empty() && (ahead_.empty() || later_goals_.back().first > ahead_.back().number))
    later_goals_.pop_back();
  later_goals_.emplace_back(line.number, std::move(goal));
}

const InputLine* BoardInput::Peek(size_t ahead) {
  for (bool gap = false; ahead_.size() <= ahead;) {
    std::optional<TextInput::Line> line = text_.Next();
    if (!line) return nullptr;
    if (options_.goal.empty() && absl::StartsWithIgnoreCase(line->comment, "goal"))
      TakeGoalComment(*line);
    Tokens tokens = SplitTokens(line->text);
    if (tokens.empty() && line->error.ok()) {
      gap |= line->comment.empty();
      continue;
    }
    ahead_.push_back({line->number, std::move(line->text), std::move(tokens), line->error,
                      std::exchange(gap, false)});
  }
  // Only a look at the first line moves the goal on, so a board keeps the goal that stood above it.
  for (; ahead == 0 && !later_goals_.empty() && later_goals_.front().first < ahead_.front().number;
       later_goals_.pop_front()) {
    goal_ = std::move(later_goals_.front().second);
  }
  return &ahead_[ahead];
}

void BoardInput::Drop(size_t count) {
  ahead_.erase(ahead_.begin(), ahead_.begin() + std::min(count, ahead_.size()));
}

std::optional<Size> BoardInput::KnownSize() const {
  if (header_size_ || options_.size) return header_size_ ? header_size_ : options_.size;
  const auto* written = goal_.ok() ? std::get_if<WrittenBoard>(&*goal_) : nullptr;
  return written != nullptr ? written->size : std::nullopt;
}

Instance BoardInput::Make(int64_t line, const absl::StatusOr<WrittenBoard>& board,
                          const WrittenBoard* own_goal) const {
  Instance instance{.error = board.ok() ? At("--goal", goal_.status()) : board.status()};
  if (instance.error.ok()) {
    WrittenBoard sized = *board;
    if (!sized.size) sized.size = header_size_;
    absl::StatusOr<Instance> made = MakeInstance(
        sized, own_goal != nullptr && options_.goal.empty() ? WrittenGoal(*own_goal) : *goal_,
        options_.size);
    instance = made.ok() ? *std::move(made) : Instance{.error = made.status()};
  }
  instance.place = absl::StrCat(name_, ":", line);
  return instance;
}

}  // namespace taquin
