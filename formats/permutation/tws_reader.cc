#include "formats/permutation/tws_reader.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "engine/base/units.h"

namespace taquin {
namespace {

// Side t of the piece in slot i is the point first + i * twists + t.
struct PieceSet {
  std::string name;
  int pieces;
  int twists;
  int first;
};

// What a section says of one set. Pieces count from 0.
struct SetValues {
  std::vector<int> pieces;
  std::vector<int> twists;
};
constexpr int kAnyTwist = -1;

// A MoveSequence or a MoveAlias.
struct Sequence {
  const WordedLine* line;
  bool is_begun = false;
  Permutation effect = {};
  // How often the file must be read again before all its parts are known. That orders the moves,
  // and stored machines depend on their order.
  int round = 0;
};

// x, y, z, and capitals with a v behind.
bool IsRotation(std::string_view name) {
  if (name.size() == 2 && (name[1] == '2' || name[1] == '\'')) name.remove_suffix(1);
  return name == "x" || name == "y" || name == "z" ||
         (name.size() > 1 && name.ends_with('v') &&
          name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == name.size() - 1);
}

class TwsReader {
 public:
  explicit TwsReader(const std::vector<WordedLine>& lines) : lines_(lines) {}

  absl::StatusOr<PuzzleDefinition> Read() {
    for (; at_ < lines_.size(); ++at_) {
      const absl::Status status = ReadStatement();
      TAQUIN_RETURN_IF_ERROR(At(lines_[std::min(at_, lines_.size() - 1)].place, status));
    }
    TAQUIN_RETURN_IF_ERROR(AddSequences());
    if (definition_.generators.empty())
      return BadInput(lines_.back().place, ": the file ends without a Move");
    return definition_;
  }

 private:
  const std::vector<std::string>& words() const { return lines_[at_].words; }

  absl::Status ExpectWords(size_t count, const char* form) const {
    return words().size() == count ? absl::OkStatus() : BadInput("expected ", form);
  }

  absl::Status ReadStatement() {
    const std::string& keyword = words()[0];
    const bool is_solved = keyword == "Solved" || keyword == "StartState";
    const bool is_move = keyword == "Move" || keyword == "MoveTransformation";
    const bool is_sequence = keyword == "MoveSequence" || keyword == "MoveAlias";
    if (keyword == "Name") return absl::OkStatus();
    if (keyword == "Illegal")
      return BadInput("Illegal makes moves depend on the position, and they must always be legal");
    if (keyword != "Set" && !is_solved && !is_move && !is_sequence)
      return BadInput(Quoted(keyword), " starts no part of a puzzle's definition");
    if ((is_move || is_sequence) == definition_.goals.empty() || (is_solved && sets_.empty()))
      return BadInput(keyword, " is out of place; the order is Set, Solved, Move");
    if (is_solved) return ReadSolved();
    if (is_move) return ReadMove();
    if (!is_sequence) return ReadSet();
    if (words().size() < 3) return BadInput("expected ", keyword, " NAME MOVE...");
    if (sequences_.size() == PuzzleDefinition::kMostDefined)
      return BadInput("a file may define ", PuzzleDefinition::kMostDefined, " moves");
    sequences_.push_back({&lines_[at_]});
    return absl::OkStatus();
  }

  absl::Status ReadSet() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(4, "Set NAME PIECES ORIENTATIONS"));
    if (std::ranges::count(sets_, words()[1], &PieceSet::name) > 0)
      return BadInput("the set ", Quoted(words()[1]), " is defined twice");
    TAQUIN_ASSIGN_OR_RETURN(const int pieces, NumberWithin(words()[2], 1, kMaxPoints, "pieces"));
    TAQUIN_ASSIGN_OR_RETURN(const int twists,
                            NumberWithin(words()[3], 1, kMaxPoints, "orientations"));
    sets_.push_back({words()[1], pieces, twists, points_});
    if ((points_ += pieces * twists) <= kMaxPoints) return absl::OkStatus();
    return BadInput("the pieces so far, times their orientations, are ", points_, ", and may be ",
                    kMaxPoints);
  }

  // Takes the next line if it has numbers. `values` holds what they are without one.
  absl::StatusOr<bool> ReadRow(int least, int most, bool takes_any, const char* what,
                               std::vector<int>& values) {
    if (at_ + 1 == lines_.size()) return false;
    const std::string& first = lines_[at_ + 1].words[0];
    if (first != "?" && !absl::ascii_isdigit(first[0])) return false;
    ++at_;
    if (words().size() != values.size())
      return BadInput("the set has ", Counted(values.size(), "piece"), ", and this line ",
                      words().size());
    for (size_t slot = 0; slot < values.size(); ++slot) {
      values[slot] = kAnyTwist;
      if (takes_any && words()[slot] == "?") continue;
      TAQUIN_ASSIGN_OR_RETURN(values[slot], NumberWithin(words()[slot], least, most, what));
      values[slot] -= least;
    }
    return true;
  }

  // Up to its End. A set that it leaves out stays as it is.
  absl::StatusOr<std::vector<SetValues>> ReadSection(int first_piece, bool is_move) {
    std::vector<SetValues> all;
    for (const PieceSet& set : sets_) {
      const Permutation identity = IdentityOn(set.pieces);
      all.push_back({{identity.begin(), identity.end()}, std::vector<int>(set.pieces)});
    }
    std::vector<bool> given(sets_.size());
    while (++at_ < lines_.size() && words()[0] != "End") {
      const size_t index = std::ranges::find(sets_, words()[0], &PieceSet::name) - sets_.begin();
      if (index == sets_.size() || words().size() > 1)
        return BadInput("expected the name of a set or End, not ", Quoted(words()[0]));
      if (given[index]) return BadInput("the set ", Quoted(words()[0]), " comes twice");
      given[index] = true;
      auto& [pieces, twists] = all[index];
      const int last_piece = is_move ? first_piece + sets_[index].pieces - 1 : kMaxPoints;
      TAQUIN_ASSIGN_OR_RETURN(const bool has_pieces,
                              ReadRow(first_piece, last_piece, false, "a piece", pieces));
      if (!has_pieces) return BadInput("a line of pieces must follow the name of a set");
      if (is_move && !IsPermutation(pieces)) return BadInput("a move must have each piece once");
      TAQUIN_RETURN_IF_ERROR(
          ReadRow(0, sets_[index].twists - 1, !is_move, "an orientation", twists).status());
    }
    if (at_ == lines_.size()) return BadInput("the file ends without End");
    return all;
  }

  absl::Status ReadSolved() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(1, "nothing more on this line"));
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<SetValues> all,
                            ReadSection(words()[0] == "Solved" ? 1 : 0, false));
    Position& goal = definition_.goals.emplace_back();
    for (size_t index = 0; index < sets_.size(); ++index) {
      const PieceSet& set = sets_[index];
      const auto& [pieces, twists] = all[index];
      for (int slot = 0; slot < set.pieces; ++slot) {
        // Pieces that are alike show the points of the first of them.
        const auto alike = std::ranges::find(pieces, pieces[slot]) - pieces.begin();
        if ((twists[alike] == kAnyTwist) != (twists[slot] == kAnyTwist))
          return BadInput("of the equal pieces of ", set.name, ", all or none must have a ?");
        for (int side = 0; side < set.twists; ++side) {
          goal.push_back(set.first + alike * set.twists +
                         (twists[slot] == kAnyTwist ? 0 : (side + twists[slot]) % set.twists));
        }
      }
    }
    return absl::OkStatus();
  }

  absl::Status ReadMove() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(2, "the move's name, and no more"));
    const std::string& name = words()[1];
    TAQUIN_RETURN_IF_ERROR(Define(name, {}, false));
    // The older form counts from 1, and lists twists by the slot that a piece comes from.
    const bool is_older = words()[0] == "Move";
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<SetValues> all, ReadSection(is_older ? 1 : 0, true));
    for (size_t index = 0; index < sets_.size(); ++index) {
      const PieceSet& set = sets_[index];
      const auto& [pieces, twists] = all[index];
      for (int slot = 0; slot < set.pieces; ++slot) {
        for (int side = 0; side < set.twists; ++side) {
          const int twist = twists[is_older ? pieces[slot] : slot];
          definition_.generators.back().push_back(set.first + pieces[slot] * set.twists +
                                                  (side + twist) % set.twists);
        }
      }
    }
    return absl::OkStatus();
  }

  absl::Status Define(const std::string& name, Permutation effect, bool is_alias) {
    if (!is_alias && IsRotation(name)) definition_.rotations.push_back(name);
    return definition_.Add(name, std::move(effect), !is_alias && !IsRotation(name));
  }

  // `names` are those of the moves, and then those of the sequences.
  absl::Status Resolve(Sequence& sequence, const MoveNames& names) {
    if (std::exchange(sequence.is_begun, true)) return absl::OkStatus();
    const size_t moves = definition_.generators.size();
    Permutation effect = IdentityOn(points_);
    for (const std::string& word : std::span(sequence.line->words).subspan(2)) {
      const std::optional<NamedPower> power = names.Find(word);
      if (!power) return BadInput(sequence.line->place, ": ", Quoted(word), " is no move");
      Sequence* const part = power->index >= moves ? &sequences_[power->index - moves] : nullptr;
      if (part != nullptr) {
        TAQUIN_RETURN_IF_ERROR(Resolve(*part, names));
        if (part->effect.empty())
          return BadInput(sequence.line->place, ": ", Quoted(word), " is defined by itself");
        sequence.round = std::max(sequence.round, part->round + (part > &sequence ? 1 : 0));
      }
      effect = Permuted(
          effect, PowerOf(part != nullptr ? part->effect : definition_.generators[power->index],
                          power->exponent));
    }
    sequence.effect = std::move(effect);
    return absl::OkStatus();
  }

  // They come after all other moves, and may use each other in any order.
  absl::Status AddSequences() {
    std::vector<std::string> all = definition_.names;
    for (const Sequence& sequence : sequences_) all.push_back(sequence.line->words[1]);
    const MoveNames names(all, true);
    for (Sequence& sequence : sequences_) TAQUIN_RETURN_IF_ERROR(Resolve(sequence, names));
    std::ranges::stable_sort(sequences_, {}, &Sequence::round);
    for (const Sequence& sequence : sequences_) {
      const auto& [place, words] = *sequence.line;
      TAQUIN_RETURN_IF_ERROR(At(place, Define(words[1], sequence.effect, words[0] == "MoveAlias")));
    }
    return absl::OkStatus();
  }

  const std::vector<WordedLine>& lines_;
  size_t at_ = 0;
  std::vector<PieceSet> sets_;
  int points_ = 0;
  std::vector<Sequence> sequences_;
  PuzzleDefinition definition_ = {.has_powers = true};
};

}  // namespace

absl::StatusOr<PuzzleDefinition> ReadTws(const std::vector<WordedLine>& lines) {
  return TwsReader(lines).Read();
}

}  // namespace taquin
