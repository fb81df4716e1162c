#include "formats/tiles/boards/source.h"

#include <absl/strings/ascii.h>

#include <cmath>

#include "engine/base/process_lock.h"
#include "formats/tiles/boards/dressing.h"

namespace taquin {
namespace {

// Where # is the blank, only one that words follow starts a comment.
void TakeHashAsBlank(TextInput::Line& line) {
  const std::string& whole = line.whole;
  size_t at = whole.find('#');
  for (size_t next = 0; at != std::string::npos; at = next) {
    next = whole.find('#', at + 1);
    const std::string after = Stripped(whole.substr(at + 1, next - at - 1));
    const bool has_words =
        ResemblesTitle(after) || ResemblesTitle(after.substr(0, after.find(' ')));
    if (next == at + 1 || (has_words && !(at > 0 && absl::ascii_isalpha(whole[at - 1])))) break;
  }
  line.text = Stripped(whole.substr(0, at));
  line.comment = at == std::string::npos ? "" : Stripped(whole.substr(at + 1));
}

}  // namespace

Source::Source(std::istream& stream, std::string name, ReadOptions options)
    : LineQueue(stream, std::move(name),
                [this](TextInput::Line& line) {
                  if (options_.blank == "#" && line.error.ok()) TakeHashAsBlank(line);
                }),
      options_(std::move(options)),
      goal_(ParseWrittenGoal(Undressed(options_.goal, options_.blank))) {
  if (!goal_.ok()) goal_ = At("--goal", goal_.status());
}

void Source::DropFirstCells(size_t ahead, char separator) {
  for (size_t row = 0; row <= kMaxSide && Peek(ahead + row) != nullptr; ++row) {
    TextInput::Line& line = *Peek(ahead + row);
    line.whole.erase(0, row == 0 ? std::string::npos : line.whole.find(separator) + 1);
    line.text = Stripped(line.whole);
  }
}

void Source::Note(int64_t line, const std::string& text) {
  if (std::exchange(last_note_, text) != text)
    options_.reporter->Note(absl::StrCat(PlaceOf(line), ": ", text));
}

void Source::SetGoal(absl::StatusOr<WrittenGoal> goal) {
  if (options_.goal.empty()) goal_ = std::move(goal);
}

std::optional<Size> Source::KnownSize() const {
  const auto* written = goal_.ok() ? std::get_if<WrittenBoard>(&*goal_) : nullptr;
  return options_.size || written == nullptr ? options_.size : written->size;
}

Instance Source::Make(const Found& found, const absl::StatusOr<WrittenGoal>* goal) const {
  std::optional<absl::StatusOr<WrittenGoal>> own;
  if (found.own_goal) goal = &own.emplace(*found.own_goal);
  if (goal == nullptr || !options_.goal.empty()) goal = &goal_;
  absl::StatusOr<Instance> made =
      !found.written.ok() ? found.written.status()
      : !goal->ok()       ? goal->status()
                    : MakeInstance(found.written->board, **goal, options_.size, blank_is_named_);
  if (!made.ok()) return {.place = PlaceOf(found.line), .error = made.status()};
  made->place = PlaceOf(found.line);
  made->compact = found.written->compact;
  made->algorithm_letter = found.written->algorithm_letter;
  return *std::move(made);
}

int Source::Faults(const WrittenBoard& board) const {
  // Below a goal that cannot be read, boards must still be told apart, so that each gets that
  // error.
  const WrittenGoal& any_name = MadeOnce([] { return WrittenGoal(); });
  const WrittenGoal& goal = goal_.ok() ? *goal_ : any_name;
  const size_t count = board.cells.size();
  const std::optional<Size> size = board.size ? board.size : KnownSize();
  const bool has_its_size = size ? std::cmp_equal(size->cells(), count) && CheckSize(*size).ok() &&
                                       KnownSize().value_or(*size) == *size
                                 : SquareSide(count).has_value();
  if (has_its_size && std::holds_alternative<GoalKind>(goal) && IsPlain(board.cells)) return 0;
  const size_t side = std::max<size_t>(2, std::lround(std::sqrt(count)));
  int faults = MissingTiles(board.cells, size ? std::max(1, size->cells()) : side * side, goal);
  // It may lack only its size.
  if (!size && count > 4 && side * side != count)
    faults = std::min(faults, 1 + MissingTiles(board.cells, count, goal));
  if (faults > 1) return faults;
  return MakeInstance(board, goal, options_.size, blank_is_named_).ok() ? 0 : 1;
}

}  // namespace taquin
