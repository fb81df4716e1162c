#include "engine/permutation/move_set.h"

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "engine/storage/checked_file.h"

namespace taquin {
namespace {

// Move names are written unescaped into files, JSON, C and Graphviz.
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
  MoveSet set(puzzle_name, names);
  // Stored fingerprints have the name in this form.
  std::string all = std::move(puzzle_name);
  std::ranges::replace_if(all, std::not_fn(IsPlainSign), '_');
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
    set.effects_[move] = HashBytes(std::as_bytes(std::span(moves[move])));
    absl::StrAppend(&all, "\n", names[move], " ", absl::StrJoin(moves[move], " "));
  }
  set.fingerprint_ = HashOfText(all);
  set.index_ = MoveNames(names, false);
  set.moves_ = std::move(moves);
  return std::make_shared<const MoveSet>(std::move(set));
}

std::optional<Move> MoveSet::FirstWithoutInverse() const {
  const auto first = std::ranges::find(inverses_, std::optional<Move>());
  if (first == inverses_.end()) return std::nullopt;
  return static_cast<Move>(first - inverses_.begin());
}

Position MoveSet::After(Position position, std::span<const Move> path) const {
  for (const Move move : path) position = Permuted(position, moves_[move]);
  return position;
}

absl::StatusOr<Path> MoveSet::Parse(const std::string& text) const {
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<NamedPower> powers, ParsePowers(text));
  if (std::optional<Path> path = SpeltOut(powers)) return *std::move(path);
  const auto lacking = std::ranges::find_if(powers, [&](NamedPower power) {
    return !SpeltOut({&power, 1});
  });
  return BadInput("move ", lacking - powers.begin() + 1, ": no move of ", puzzle_name(), " undoes ",
                  names()[lacking->index]);
}

absl::StatusOr<std::vector<NamedPower>> MoveSet::ParsePowers(const std::string& text) const {
  std::vector<NamedPower> powers;
  for (const absl::string_view word :
       absl::StrSplit(text, absl::ByAnyChar(" ,\t\r\n"), absl::SkipEmpty())) {
    const std::optional<NamedPower> power = index_.Find({word.data(), word.size()});
    if (!power) {
      return BadInput("move ", powers.size() + 1, ": ", Quoted(std::string(word)),
                      " is not among the moves of ", puzzle_name(), ": ",
                      absl::StrJoin(names(), " "));
    }
    powers.push_back(*power);
  }
  return powers;
}

std::optional<Path> MoveSet::SpeltOut(std::span<const NamedPower> powers) const {
  Path path;
  for (const auto [index, exponent] : powers) {
    const std::optional<Move> move = exponent < 0 ? inverses_[index] : static_cast<Move>(index);
    if (!move) return std::nullopt;
    path.insert(path.end(), std::abs(exponent), *move);
  }
  return path;
}

MoveSpace::Stored MoveSet::ForFile() const {
  const auto add_digits = [](std::string* text, const Permutation& move) {
    *text += absl::BytesToHexString(std::string(move.begin(), move.end()));
  };
  return {2,
          {{"puzzle", puzzle_name()},
           {"moves", absl::StrJoin(names(), " ")},
           {"permutations", absl::StrJoin(moves(), " ", add_digits)}}};
}

absl::StatusOr<std::shared_ptr<const MoveSet>> MoveSet::FromFile(const CheckedFile& file) {
  TAQUIN_ASSIGN_OR_RETURN(const std::string names, file.Text("moves"));
  TAQUIN_ASSIGN_OR_RETURN(const std::string all_digits, file.Text("permutations"));
  std::vector<Permutation> permutations;
  for (const absl::string_view digits : absl::StrSplit(all_digits, ' ')) {
    if (!std::ranges::all_of(digits, absl::ascii_isxdigit))
      return absl::DataLossError("damaged: bad parameter permutations");
    const std::string bytes = absl::HexStringToBytes(digits);
    permutations.emplace_back(bytes.begin(), bytes.end());
  }
  auto moves = Make(file.parameters.at("puzzle"), absl::StrSplit(names, ' '), permutations);
  if (!moves.ok()) return absl::DataLossError(absl::StrCat("damaged: ", moves.status().message()));
  return moves;
}

}  // namespace taquin
