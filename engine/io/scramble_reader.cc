#include "engine/io/scramble_reader.h"

namespace taquin {

bool ScrambleReader::ReadLine() {
  const std::optional<TextInput::Line> line = ahead_ ? std::nullopt : text_.Next();
  if (!line) return true;
  if (line->error.ok() && line->text.empty()) return false;
  ++count_;
  ahead_ = {.id = count_, .ordinal = count_, .place = absl::StrCat(name_, ":", line->number)};
  absl::StatusOr<Path> moves = line->error.ok() ? puzzle_->moves->Parse(line->text) : line->error;
  ahead_->error = moves.status();
  if (moves.ok()) ahead_->scrambled = {puzzle_, *std::move(moves)};
  return true;
}

}  // namespace taquin
