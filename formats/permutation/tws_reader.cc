#include "formats/permutation/tws_reader.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <deque>
#include <set>

#include "engine/base/units.h"
#include "formats/permutation/sections.h"
#include "formats/permutation/turns.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

// A MoveSequence or a MoveAlias.
struct Sequence {
  const WordedLine* line;
  bool is_begun = false;
  Turn turn = {};
  // How many more passes over the file it would take to know all parts of this sequence. Moves are
  // ordered by this number, and stored machines depend on that order.
  int round = 0;
};

std::string_view WithoutPower(std::string_view name) {
  if (name.size() == 2 && (name[1] == '2' || name[1] == '\'')) name.remove_suffix(1);
  return name;
}

bool IsAxis(std::string_view name) { return IsAmong(WithoutPower(name), {"x", "y", "z"}); }

// ksolve's hints for its own pruning tables and search. Ignore only allows a scramble to leave
// pieces unspecified.
bool IsPassedOver(const std::string& keyword) {
  return IsAmong(keyword, {"Ignore", "PruningTables", "ParallelMoves", "Multiplicators"});
}

// The names among x, y and z that conjugate no move into another, and so are moves, not rotations.
std::set<std::string_view> FalseRotations(const PuzzleDefinition& definition) {
  std::set<Permutation> moves;  // with their inverses
  for (size_t index = 0; index < definition.names.size(); ++index) {
    const Permutation& move = definition.generators[index];
    if (definition.are_moves[index]) moves.insert({move, Inverted(move)});
  }
  std::set<std::string_view> axes = {"x", "y", "z"};
  for (size_t index = 0; index < definition.names.size(); ++index) {
    const Permutation& turn = definition.generators[index];
    if (IsAxis(definition.names[index]) && std::ranges::any_of(moves, [&](const Permutation& move) {
          const Permutation image = Permuted(Permuted(Inverted(turn), move), turn);
          return image != move && moves.contains(image);
        }))
      axes.erase(WithoutPower(definition.names[index]));
  }
  std::erase_if(axes, [&](std::string_view axis) {
    return std::ranges::count(definition.names, axis, WithoutPower) == 0;
  });
  return axes;
}

class TwsReader {
 public:
  TwsReader(const std::vector<WordedLine>& lines, std::set<std::string_view> false_rotations)
      : lines_(lines), false_rotations_(std::move(false_rotations)) {}

  absl::StatusOr<PuzzleDefinition> Read() {
    TAQUIN_RETURN_IF_ERROR(RefuseBandaging());
    for (; at_ < lines_.size(); ++at_) {
      const absl::Status status = ReadStatement();
      TAQUIN_RETURN_IF_ERROR(At(lines_[std::min(at_, lines_.size() - 1)].place, status));
    }
    TAQUIN_RETURN_IF_ERROR(AddSequences());
    if (definition_.generators.empty())
      return BadInput(lines_.back().place, ": the file ends without a Move");
    for (const auto& [place, name] : undefined_) {
      TAQUIN_ASSIGN_OR_RETURN(const size_t index, IndexOf(place, name));
      definition_.are_moves[index] = false;
    }
    if (free_turns_ != nullptr) TAQUIN_RETURN_IF_ERROR(AddFreeTurns());
    return definition_;
  }

 private:
  const std::vector<std::string>& words() const { return lines_[at_].words; }
  std::vector<PieceSet>& sets() { return definition_.vocabulary.sets; }

  // Rotations are named x, y, z, or by capitals followed by v.
  bool IsRotation(std::string_view name) const {
    return IsAxis(name)
               ? !false_rotations_.contains(WithoutPower(name))
               : name.size() > 1 && name.ends_with('v') &&
                     name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == name.size() - 1;
  }

  absl::StatusOr<size_t> IndexOf(const std::string& place, const std::string& name) const {
    const auto found = std::ranges::find(definition_.names, name);
    if (found == definition_.names.end()) return BadInput(place, ": ", Quoted(name), " is no move");
    return found - definition_.names.begin();
  }

  absl::Status ExpectWords(size_t count, const char* form) const {
    return words().size() == count ? absl::OkStatus() : BadInput("expected ", form);
  }

  // Checked first, since fixing any other error in a bandaged puzzle's file would be in vain.
  absl::Status RefuseBandaging() const {
    std::set<std::string> set_names;
    for (const WordedLine& line : lines_) {
      const std::string& keyword = line.words[0];
      if (keyword == "Set" && line.words.size() > 1) set_names.insert(line.words[1]);
      if (IsAmong(keyword, {"Illegal", "Block"}) && !set_names.contains(keyword))
        return BadInput(line.place, ": ", keyword,
                        " makes moves depend on the position, and they must always be legal");
    }
    return absl::OkStatus();
  }

  absl::Status ReadStatement() {
    const std::string& keyword = words()[0];
    const bool is_solved = IsAmong(keyword, {"Solved", "StartState"});
    const bool is_move = IsAmong(keyword, {"Move", "MoveTransformation"});
    const bool is_sequence = IsAmong(keyword, {"MoveSequence", "MoveAlias"});
    if (keyword == "Name") return absl::OkStatus();
    if (IsPassedOver(keyword)) return WordsToEnd().status();
    if (keyword == "MoveLimits")
      return BadInput("MoveLimits cannot be kept; to leave moves out, use --generators");
    if (IsAmong(keyword,
                {"ForbiddenPairs", "ForbiddenGroups", "MoveCombinations", "UndefineMoves"}))
      return ReadListOfMoves();
    if (keyword == "FreeTurns") {
      free_turns_ = &lines_[at_];
      return absl::OkStatus();
    }
    if (!IsAmong(keyword, {"Set", "Facelets"}) && !is_solved && !is_move && !is_sequence)
      return BadInput(Quoted(keyword), " starts no part of a puzzle's definition");
    if (is_solved ? sets().empty() : (keyword == "Set") != definition_.goals.empty())
      return BadInput(keyword, " is out of place; the order is Set, Solved, Move");
    if (is_solved) return ReadSolved();
    if (is_move) return ReadMove();
    if (!is_sequence) return keyword == "Set" ? ReadSet() : ReadFacelets();
    if (words().size() < 3) return BadInput("expected ", keyword, " NAME MOVE...");
    return AddSequence(lines_[at_]);
  }

  absl::Status AddSequence(const WordedLine& line) {
    if (sequences_.size() == PuzzleDefinition::kMostDefined)
      return BadInput("a file may define ", PuzzleDefinition::kMostDefined, " moves");
    sequences_.push_back({&line});
    return absl::OkStatus();
  }

  // The sections of ksolve whose lines name moves.
  absl::Status ReadListOfMoves() {
    const std::string& keyword = words()[0];
    while (++at_ < lines_.size() && words()[0] != "End") {
      const std::string& place = lines_[at_].place;
      if (keyword == "MoveCombinations") {
        if (words().size() < 3 || words()[1] != "=") return BadInput("expected NAME = MOVE...");
        WordedLine& sequence = combinations_.emplace_back(lines_[at_]);
        sequence.words[1] = std::exchange(sequence.words[0], "MoveSequence");
        TAQUIN_RETURN_IF_ERROR(AddSequence(sequence));
      } else if (keyword == "UndefineMoves") {
        for (const std::string& name : words()) undefined_.emplace_back(place, name);
      } else if (keyword == "ForbiddenPairs") {
        TAQUIN_RETURN_IF_ERROR(ExpectWords(2, "two moves"));
        definition_.forbidden.push_back(
            {absl::StrCat(place, ": ", keyword), words()[0], words()[1]});
      } else {
        if (definition_.forbidden.size() + words().size() * words().size() > kMostTurns)
          return BadInput("a file may forbid ", FormatCount(kMostTurns), " pairs");
        for (const std::string& first : words()) {
          for (const std::string& second : words())
            definition_.forbidden.push_back({absl::StrCat(place, ": ", keyword), first, second});
        }
      }
    }
    return at_ < lines_.size() ? absl::OkStatus() : BadInput("the file ends without End");
  }

  // Stores the group that the rotations named by FreeTurns generate.
  absl::Status AddFreeTurns() {
    constexpr size_t kMostHolds = 256;
    std::vector<Permutation>& group = definition_.vocabulary.free_turns = {IdentityOn(points_)};
    for (size_t next = 0; next < group.size() && next <= kMostHolds; ++next) {
      for (const std::string& name : std::span(free_turns_->words).subspan(1)) {
        TAQUIN_ASSIGN_OR_RETURN(const size_t index, IndexOf(free_turns_->place, name));
        Permutation product = Permuted(group[next], definition_.generators[index]);
        if (std::ranges::count(group, product) == 0) group.push_back(std::move(product));
      }
    }
    if (group.size() <= kMostHolds && definition_.goals.size() == 1 &&
        IsPermutation(definition_.goals[0]))
      return absl::OkStatus();
    return BadInput(free_turns_->place,
                    ": FreeTurns needs one solved state whose pieces all differ, and at most ",
                    kMostHolds, " ways to hold it");
  }

  absl::StatusOr<Tokens> WordsToEnd() {
    Tokens all;
    while (++at_ < lines_.size() && words()[0] != "End")
      all.insert(all.end(), words().begin(), words().end());
    if (at_ == lines_.size()) return BadInput("the file ends without End");
    return all;
  }

  absl::Status ReadSet() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(4, "Set NAME PIECES ORIENTATIONS"));
    if (std::ranges::count(sets(), words()[1], &PieceSet::name) > 0)
      return BadInput("the set ", Quoted(words()[1]), " is defined twice");
    TAQUIN_ASSIGN_OR_RETURN(const int pieces, NumberWithin(words()[2], 1, kMaxPoints, "pieces"));
    TAQUIN_ASSIGN_OR_RETURN(const int twists,
                            NumberWithin(words()[3], 1, kMaxPoints, "orientations"));
    sets().push_back({words()[1], pieces, twists, points_});
    if ((points_ += pieces * twists) <= kMaxPoints) return absl::OkStatus();
    return BadInput("the pieces so far, times their orientations, are ", points_, ", and may be ",
                    kMaxPoints);
  }

  absl::Status ReadSolved() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(1, "nothing more on this line"));
    Vocabulary& vocabulary = definition_.vocabulary;
    const int first_piece = words()[0] == "Solved" ? 1 : 0;
    TAQUIN_ASSIGN_OR_RETURN(const Section section,
                            ReadSection(lines_, at_, sets(), first_piece, false));
    if (definition_.goals.empty()) {
      TAQUIN_RETURN_IF_ERROR(LearnKinds(section, sets()));
      vocabulary.counts_from = first_piece;
    }
    TAQUIN_ASSIGN_OR_RETURN(const Position goal,
                            PositionOfSection(vocabulary, section, first_piece, false));
    if (std::ranges::count(definition_.goals, goal) == 0) definition_.goals.push_back(goal);
    vocabulary.solved = definition_.goals.front();
    return absl::OkStatus();
  }

  // Reads the facelet of each point, like U9.
  absl::Status ReadFacelets() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(3, "Facelets FACES SQUARES"));
    Facelets facelets = {words()[1]};
    if (facelets.faces.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") != std::string::npos)
      return BadInput("each face is one capital, unlike ", Quoted(facelets.faces));
    TAQUIN_ASSIGN_OR_RETURN(facelets.per_face, NumberWithin(words()[2], 1, kMaxPoints, "squares"));
    TAQUIN_ASSIGN_OR_RETURN(const Tokens names, WordsToEnd());
    for (const std::string& name : names) {
      const size_t face = facelets.faces.find(name[0]);
      TAQUIN_ASSIGN_OR_RETURN(const int number,
                              NumberWithin(name.substr(1), 1, facelets.per_face, "a square"));
      const int square = static_cast<int>(face) * facelets.per_face + number - 1;
      if (face == std::string::npos || std::ranges::count(facelets.of_point, square) > 0)
        return BadInput(Quoted(name), " comes twice, or is on no face");
      facelets.of_point.push_back(square);
    }
    if (std::ssize(names) != points_ || !IsPermutation(definition_.goals.front()))
      return BadInput("Facelets needs a square for each of the ", points_,
                      " sides, and pieces that all differ");
    definition_.vocabulary.facelets = std::move(facelets);
    return absl::OkStatus();
  }

  absl::Status ReadMove() {
    TAQUIN_RETURN_IF_ERROR(ExpectWords(2, "the move's name, and no more"));
    const std::string& name = words()[1];
    TAQUIN_RETURN_IF_ERROR(Define(name, {}, false));
    // The older form counts from 1, and lists twists by the slot that a piece comes from.
    const bool is_older = words()[0] == "Move";
    TAQUIN_ASSIGN_OR_RETURN(const Section section,
                            ReadSection(lines_, at_, sets(), is_older ? 1 : 0, true));
    definition_.generators.back() = MoveOfSection(sets(), section, is_older);
    definition_.holds.back() =
        IsRotation(name) ? definition_.generators.back() : IdentityOn(points_);
    return absl::OkStatus();
  }

  absl::Status Define(const std::string& name, const Turn& turn, bool is_alias) {
    if (!is_alias && IsRotation(name)) definition_.rotations.push_back(name);
    TAQUIN_RETURN_IF_ERROR(definition_.Add(name, turn.effect, !is_alias && !IsRotation(name)));
    definition_.holds.back() = turn.hold;
    return absl::OkStatus();
  }

  // Computes the effect of a sequence. `names` lists the moves, and then the sequences.
  absl::Status Resolve(Sequence& sequence, const MoveNames& names) {
    if (std::exchange(sequence.is_begun, true)) return absl::OkStatus();
    const WordedLine& line = *sequence.line;
    const size_t moves = definition_.generators.size();
    std::vector<NamedPower> powers;
    for (const std::string& word : std::span(line.words).subspan(2)) {
      if (const std::optional<NamedPower> power = names.Find(word)) powers.push_back(*power);
    }
    // Whole words are tried first, since a name may contain a character of the scramble notation.
    if (powers.size() + 2 < line.words.size()) {
      auto parsed =
          ParseTurns(absl::StrJoin(std::span(line.words).subspan(2), " "), names, " is no move");
      TAQUIN_RETURN_IF_ERROR(At(line.place, parsed.status()));
      powers = *std::move(parsed);
    }
    if ((turns_ += powers.size()) > 10 * kMostTurns)
      return BadInput(line.place, ": all sequences together may have ",
                      FormatCount(10 * kMostTurns), " moves");
    Turn turn = {IdentityOn(points_), IdentityOn(points_)};
    for (const auto [index, exponent] : powers) {
      if (index < moves) {
        turn = turn.Then({definition_.generators[index], definition_.holds[index]}, exponent);
        continue;
      }
      Sequence& part = sequences_[index - moves];
      TAQUIN_RETURN_IF_ERROR(Resolve(part, names));
      if (part.turn.effect.empty())
        return BadInput(line.place, ": ", Quoted(part.line->words[1]), " is defined by itself");
      sequence.round = std::max(sequence.round, part.round + (&part > &sequence ? 1 : 0));
      turn = turn.Then(part.turn, exponent);
    }
    if (IsRotation(line.words[1])) turn.hold = turn.effect;
    sequence.turn = std::move(turn);
    return absl::OkStatus();
  }

  // Sequences come after all other moves, and may refer to each other in any order.
  absl::Status AddSequences() {
    std::vector<std::string> all = definition_.names;
    for (const Sequence& sequence : sequences_) all.push_back(sequence.line->words[1]);
    const MoveNames names(all, true);
    for (Sequence& sequence : sequences_) TAQUIN_RETURN_IF_ERROR(Resolve(sequence, names));
    std::ranges::stable_sort(sequences_, {}, &Sequence::round);
    for (const Sequence& sequence : sequences_) {
      const WordedLine& line = *sequence.line;
      TAQUIN_RETURN_IF_ERROR(
          At(line.place, Define(line.words[1], sequence.turn, line.words[0] == "MoveAlias")));
    }
    return absl::OkStatus();
  }

  const std::vector<WordedLine>& lines_;
  std::set<std::string_view> false_rotations_;
  std::deque<WordedLine> combinations_;                         // as lines of MoveSequence
  std::vector<std::pair<std::string, std::string>> undefined_;  // places and names
  const WordedLine* free_turns_ = nullptr;
  size_t at_ = 0;
  int points_ = 0;
  size_t turns_ = 0;
  std::vector<Sequence> sequences_;
  PuzzleDefinition definition_ = {.has_powers = true};
};

}  // namespace

bool StartsTws(const std::string& word) {
  return IsPassedOver(word) ||
         IsAmong(word, {"Name", "Set", "Solved", "StartState", "Move", "MoveTransformation"});
}

absl::StatusOr<PuzzleDefinition> ReadTws(const std::vector<WordedLine>& lines) {
  TAQUIN_ASSIGN_OR_RETURN(PuzzleDefinition by_names, TwsReader(lines, {}).Read());
  std::set<std::string_view> false_rotations = FalseRotations(by_names);
  return false_rotations.empty() ? by_names : TwsReader(lines, std::move(false_rotations)).Read();
}

}  // namespace taquin
