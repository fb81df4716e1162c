#include "engine/permutation/move_set.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "engine/storage/checked_file.h"

namespace taquin {
namespace {

// Names go into files, JSON, C and Graphviz as they are.
bool IsPlainSign(char sign) {
  return absl::ascii_isprint(sign) && sign != '"' && sign != '\\' && sign != '/';
}

}  // namespace

absl::Status MoveSet::CheckName(const std::string& name) {
  constexpr size_t kLongest = 40;
  if (!name.empty() && name.size() <= kLongest && std::ranges::all_of(name, IsPlainSign) &&
      name.find_first_of(" ,#") == std::string::npos)
    return absl::OkStatus();
  return BadInput(Quoted(name), " cannot name a move; give up to ", kLongest,
                  " signs of ASCII, without spaces or any of , # \" / \\");
}

absl::StatusOr<std::shared_ptr<const MoveSet>> MoveSet::Make(std::string puzzle_name,
                                                             std::vector<std::string> names,
                                                             std::vector<Permutation> moves) {
  if (moves.empty() || moves.size() > kMaxMoves)
    return BadInput("the puzzle has ", moves.size(), " moves, and may have 1 to ", kMaxMoves);
  if (names.size() != moves.size())
    return BadInput("there are ", Counted(names.size(), "name"), " for ",
                    Counted(moves.size(), "move"));
  std::ranges::replace_if(puzzle_name, std::not_fn(IsPlainSign), '_');
  MoveSet set;
  std::string all = puzzle_name;
  for (size_t move = 0; move < moves.size(); ++move) {
    TAQUIN_RETURN_IF_ERROR(CheckName(names[move]));
    if (std::ranges::count(names, names[move]) > 1)
      return BadInput("two moves are called ", names[move]);
    if (moves[move].empty() || moves[move].size() != moves[0].size() || !IsPermutation(moves[move]))
      return BadInput("move ", names[move], " is no permutation of ",
                      Counted(moves[0].size(), "point"), ", counted from 0");
    const auto inverse = std::ranges::find(moves, Inverted(moves[move]));
    set.inverses_.emplace_back();
    if (inverse != moves.end()) set.inverses_.back() = static_cast<Move>(inverse - moves.begin());
    absl::StrAppend(&all, "\n", names[move], " ", absl::StrJoin(moves[move], " "));
  }
  set.fingerprint_ = HashBytes(std::as_bytes(std::span(all)));
  set.puzzle_name_ = std::move(puzzle_name);
  set.names_ = std::move(names);
  set.moves_ = std::move(moves);
  return std::make_shared<const MoveSet>(std::move(set));
}

Position MoveSet::After(Position position, std::span<const Move> path) const {
  for (const Move move : path) position = Permuted(position, moves_[move]);
  return position;
}

std::string MoveSet::Spell(std::span<const Move> path) const {
  return absl::StrJoin(path, " ", [&](std::string* text, Move move) { *text += names_[move]; });
}

absl::StatusOr<Path> MoveSet::Parse(const std::string& text) const {
  Path path;
  int count = 0;
  for (const std::string& word : std::vector<std::string>(
           absl::StrSplit(text, absl::ByAnyChar(" ,\t\r\n"), absl::SkipEmpty()))) {
    ++count;
    const std::optional<NamedPower> power = FindPower(word, names_);
    const std::optional<Move> move = !power                ? std::nullopt
                                     : power->exponent < 0 ? inverses_[power->index]
                                                           : static_cast<Move>(power->index);
    if (!move) {
      return BadInput("move ", count, ": ", Quoted(word), " is not among the moves of ",
                      puzzle_name_, ": ", absl::StrJoin(names_, " "));
    }
    path.insert(path.end(), std::abs(power->exponent), *move);
  }
  return path;
}

std::optional<NamedPower> FindPower(std::string_view word, std::span<const std::string> names) {
  const auto find = [&](std::string_view name, int exponent) -> std::optional<NamedPower> {
    const size_t index = std::ranges::find(names, name) - names.begin();
    return index < names.size() ? std::optional(NamedPower{index, exponent}) : std::nullopt;
  };
  if (const auto whole = find(word, 1)) return whole;
  const int sign = word.ends_with('\'') ? -1 : 1;
  if (sign < 0) word.remove_suffix(1);
  if (const auto inverse = find(word, sign)) return inverse;
  const size_t digits = word.find_last_not_of("0123456789") + 1;
  int times = 0;
  if (word.size() - digits > 3 || !absl::SimpleAtoi(std::string(word.substr(digits)), &times) ||
      times == 0)
    return std::nullopt;
  return find(word.substr(0, digits), sign * times);
}

}  // namespace taquin
