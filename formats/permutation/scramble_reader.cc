#include "formats/permutation/scramble_reader.h"

namespace taquin {

bool ScrambleReader::ReadLine() {
  const std::optional<TextInput::Line> line = ahead_ ? std::nullopt : text_.Next();
  if (!line) return true;
  if (line->error.ok() && line->text.empty()) return false;
  ++count_;
  ahead_ = {.id = count_, .ordinal = count_, .place = absl::StrCat(name_, ":", line->number)};
  absl::StatusOr<Scrambled> scrambled =
      line->error.ok() ? Scrambled::Parse(puzzle_, line->text) : line->error;
  ahead_->error = scrambled.status();
  if (scrambled.ok()) ahead_->scrambled = *std::move(scrambled);
  return true;
}

}  // namespace taquin
