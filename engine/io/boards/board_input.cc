#include "engine/io/boards/board_input.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

namespace taquin {
namespace {

// Whether what follows a label is meant as a board or a goal's name, be it right or wrong.
bool IsMeantAsBoard(const Labelled& labelled) {
  const std::string& rest = labelled.rest;
  if (rest.empty() || ParseWrittenGoal(rest).ok() || !ResemblesTitle(rest)) return true;
  return labelled.marked &&
         (SplitTokens(rest).size() == 1 || rest.find_first_of("([{") != std::string::npos);
}

// A grid may start beside its label, and its columns count from the start of the line.
std::string IndentOfRest(const TextInput::Line& line, const std::string& rest) {
  std::string indent = line.indent + line.text.substr(0, line.text.size() - rest.size());
  const size_t label = std::min(indent.find_last_not_of(" \t") + 2, indent.size());
  return indent.replace(0, label, label, ' ');
}

}  // namespace

BoardInput::BoardInput(std::istream& stream, std::string name, ReadOptions options)
    : text_(stream),
      name_(std::move(name)),
      options_(std::move(options)),
      undresser_(options_.blank) {
  std::string goal = options_.goal;
  const absl::Status undressed = Undresser(options_.blank).Undress(goal);
  goal_ = undressed.ok() ? ParseWrittenGoal(goal) : undressed;
  if (!goal_.ok()) goal_ = At("--goal", goal_.status());
}

void BoardInput::PushLabel(int64_t number, Label label, bool in_comment) {
  ahead_.push_back({number, "", {"label"}, absl::OkStatus(), true, "", label, in_comment});
  gap_ = true;
}

void BoardInput::TakeComment(const TextInput::Line& line) {
  std::string comment =
      line.comment.substr(std::min(line.comment.find_first_not_of("# "), line.comment.size()));
  std::optional<Labelled> labelled = SplitLabel(comment);
  if (const auto rest = AfterName(comment);
      !labelled && rest && absl::StartsWithIgnoreCase(comment, "goal"))
    labelled = {Label::kGoal, *rest, true};
  if (!labelled) return;
  const Tokens tokens = SplitTokens(labelled->rest);
  const bool is_goal = labelled->label == Label::kGoal;
  const bool has_goal = !tokens.empty() && (ParseWrittenGoal(labelled->rest).ok() ||
                                            (tokens.size() > 3 && !ResemblesTitle(labelled->rest)));
  if (!tokens.empty() && !(is_goal && has_goal)) {
    if (is_goal && labelled->marked && options_.goal.empty())
      Note(line.number, "this comment names no goal, so it is only a comment");
    return;
  }
  if (!line.text.empty()) {
    if (is_goal && options_.goal.empty())
      Note(line.number, "a comment sets the goal only on a line of its own");
    return;
  }
  PushLabel(line.number, labelled->label, true);
  if (has_goal) TakeText({.number = line.number, .text = labelled->rest});
}

void BoardInput::TakeText(TextInput::Line line) {
  std::string& text = line.text;
  if (std::ranges::any_of(text, absl::ascii_isalpha)) {
    const std::optional<Labelled> labelled = SplitLabel(text);
    const size_t later = labelled ? FindLaterLabel(labelled->rest) : std::string::npos;
    if (labelled && (IsMeantAsBoard(*labelled) ||
                     (later != std::string::npos &&
                      IsMeantAsBoard({labelled->label, labelled->rest.substr(0, later), false})))) {
      PushLabel(line.number, labelled->label, false);
      TakeText({.number = line.number,
                .text = labelled->rest.substr(0, later),
                .indent = IndentOfRest(line, labelled->rest),
                .margin = line.margin});
      if (later != std::string::npos)
        TakeText({.number = line.number, .text = labelled->rest.substr(later)});
      return;
    }
    if (const auto rest = AfterName(text); rest && !rest->empty()) {
      const absl::StatusOr<LineBoard> board = ParseLineBoard(*rest);
      if (rest->find_first_of("([{") != std::string::npos || rest->starts_with("0x") ||
          (board.ok() && Reads(board->board)))
        text = *rest;
    }
  }
  line.error.Update(undresser_.Undress(text));
  Tokens tokens = SplitTokens(text);
  if (line.error.ok() && (tokens.empty() || IsRule(text))) {
    gap_ |= line.comment.empty() && text.find_first_of("+|") == std::string::npos;
    return;
  }
  ahead_.push_back({line.number, text, std::move(tokens), line.error, std::exchange(gap_, false),
                    line.indent + text + line.margin});
}

const InputLine* BoardInput::Peek(size_t ahead) {
  while (ahead_.size() <= ahead) {
    std::optional<TextInput::Line> line = text_.Next();
    if (!line) return nullptr;
    if (line->number <= options_.skip_lines) continue;
    if (!line->comment.empty()) TakeComment(*line);
    TakeText(*std::move(line));
  }
  return &ahead_[ahead];
}

void BoardInput::Drop(size_t count) {
  ahead_.erase(ahead_.begin(), ahead_.begin() + std::min(count, ahead_.size()));
}

void BoardInput::SetGoal(absl::StatusOr<WrittenGoal> goal) {
  if (options_.goal.empty()) goal_ = std::move(goal);
}

std::optional<Size> BoardInput::KnownSize() const {
  if (header_size_ || options_.size) return header_size_ ? header_size_ : options_.size;
  const auto* written = goal_.ok() ? std::get_if<WrittenBoard>(&*goal_) : nullptr;
  return written != nullptr ? written->size : std::nullopt;
}

// Below a goal that cannot be read, boards must still be told apart, so that each gets that error.
bool BoardInput::Fits(const WrittenBoard& board) const {
  static const absl::StatusOr<WrittenGoal> last = WrittenGoal(GoalKind::kLast);
  return Make({0, board}, goal_.ok() ? nullptr : &last).error.ok();
}

Instance BoardInput::Make(const Found& found, const absl::StatusOr<WrittenGoal>* goal) const {
  const absl::StatusOr<WrittenGoal> own =
      found.own_goal ? WrittenGoal(*found.own_goal) : WrittenGoal();
  if (found.own_goal) goal = &own;
  if (goal == nullptr || !options_.goal.empty()) goal = &goal_;
  Instance instance{.error = found.board.ok() ? goal->status() : found.board.status()};
  if (instance.error.ok()) {
    WrittenBoard sized = *found.board;
    if (!sized.size) sized.size = header_size_;
    absl::StatusOr<Instance> made = MakeInstance(sized, **goal, options_.size);
    instance = made.ok() ? *std::move(made) : Instance{.error = made.status()};
  }
  instance.place = PlaceOf(found.line);
  instance.compact = found.extras.compact;
  instance.algorithm_letter = found.extras.algorithm_letter;
  return instance;
}

}  // namespace taquin
