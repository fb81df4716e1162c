#include "engine/fsm/move_space.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "engine/base/units.h"
#include "engine/storage/checked_file.h"

namespace taquin {

MoveSpace::MoveSpace(std::string puzzle_name, std::vector<std::string> names)
    : puzzle_name_(std::move(puzzle_name)), names_(std::move(names)) {
  // The name is one line of a stored file.
  std::ranges::replace_if(puzzle_name_, absl::ascii_iscntrl, '_');
  for (const std::string& name : names_) effects_.push_back(HashOfText(puzzle_name_ + "\n" + name));
  fingerprint_ = HashBytes(std::as_bytes(std::span(effects_)));
}

int64_t MoveSpace::CostOf(std::span<const Move> path) const {
  if (!has_costs()) return std::ssize(path);
  int64_t cost = 0;
  for (const Move move : path) cost += costs_[move];
  return cost;
}

std::string MoveSpace::Spell(std::span<const Move> path) const {
  return absl::StrJoin(path, " ", [&](std::string* text, Move move) { *text += names_[move]; });
}

absl::StatusOr<Path> MoveSpace::Parse(const std::string& text) const {
  Path path;
  for (const absl::string_view word : absl::StrSplit(text, ' ', absl::SkipEmpty())) {
    const auto index = std::ranges::find(names_, std::string(word)) - names_.begin();
    if (index == size())
      return BadInput(Quoted(std::string(word)), " is no move of ", puzzle_name_);
    path.push_back(static_cast<Move>(index));
  }
  return path;
}

}  // namespace taquin
