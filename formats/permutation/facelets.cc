#include "formats/permutation/facelets.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <map>

#include "engine/base/units.h"

namespace taquin {
namespace {

std::vector<std::string> RunsOf(const std::string& text) {
  return absl::StrSplit(text, absl::ByAnyChar(" \t\n,;/|[]\"'"), absl::SkipEmpty());
}

absl::StatusOr<std::string> LettersOfFaces(const Facelets& facelets, const std::string& squares) {
  std::string letters;
  for (int square = 0; square < std::ssize(squares); ++square) {
    if (square / facelets.per_face == std::ssize(letters) &&
        std::ranges::count(facelets.of_point, square) == 0) {
      if (letters.find(squares[square]) != std::string::npos)
        return BadInput("two centres are ", Quoted({squares[square]}));
      letters += squares[square];
    }
  }
  return letters.size() == facelets.faces.size() ? letters : facelets.faces;
}

// Writes into `slot` the piece whose sides show `faces`, in order. False if there is no such piece.
bool PlacePiece(const Vocabulary& vocabulary, const PieceSet& set, const std::vector<int>& faces,
                uint8_t* slot) {
  const Facelets& facelets = vocabulary.facelets;
  for (int point = 0; point < set.slots * set.sides; ++point) {
    const int home = set.first + point - point % set.sides;
    int side = 0;
    for (; side < set.sides; ++side) {
      const int source = home + (point + side) % set.sides;
      if (facelets.of_point[source] / facelets.per_face != faces[side]) break;
      slot[side] = vocabulary.solved[source];
    }
    if (side == set.sides) return true;
  }
  return false;
}

}  // namespace

bool ResemblesFacelets(const Facelets& facelets, const std::string& text) {
  if (facelets.size() == 0 || 4 * text.size() < 3 * facelets.size()) return false;
  const std::vector<std::string> runs = RunsOf(text);
  return std::ranges::all_of(runs,
                             [](const std::string& run) {
                               return run.size() >= 3 &&
                                      std::ranges::all_of(run, absl::ascii_isalpha);
                             }) &&
         4 * absl::StrJoin(runs, "").size() >= 3 * facelets.size() &&
         text.find('\'', 1) >= text.size() - 1;
}

absl::StatusOr<Position> ParseFacelets(const Vocabulary& vocabulary, const std::string& text) {
  const Facelets& facelets = vocabulary.facelets;
  if (IsPositional(vocabulary, text))
    return BadInput(
        "this is positional notation, which cannot be read; give facelets or a scramble");
  const std::string squares = absl::AsciiStrToUpper(absl::StrJoin(RunsOf(text), ""));
  if (squares.size() != facelets.size())
    return BadInput("there are ", Counted(squares.size(), "facelet"), ", and the puzzle has ",
                    facelets.size());
  TAQUIN_ASSIGN_OR_RETURN(const std::string letters, LettersOfFaces(facelets, squares));
  if (const size_t odd = squares.find_first_not_of(letters); odd != std::string::npos)
    return BadInput("facelet ", odd + 1, " is ", Quoted({squares[odd]}), ", and the faces are ",
                    letters);
  Position position = vocabulary.solved;
  for (const PieceSet& set : vocabulary.sets) {
    for (int first = set.first; first < set.first + set.slots * set.sides; first += set.sides) {
      std::vector<int> faces;
      std::vector<int> numbers;
      std::string shown;
      for (int side = 0; side < set.sides; ++side) {
        const int square = facelets.of_point[first + side];
        numbers.push_back(square + 1);
        shown += squares[square];
        faces.push_back(static_cast<int>(letters.find(squares[square])));
      }
      if (!PlacePiece(vocabulary, set, faces, &position[first]))
        return BadInput("facelets ", absl::StrJoin(numbers, ", "), " show ", shown,
                        ", as no piece does");
    }
  }
  return position;
}

absl::StatusOr<std::string> HeldLike(const Vocabulary& vocabulary, const std::string& goal,
                                     const std::string& start) {
  const Facelets& facelets = vocabulary.facelets;
  if (!ResemblesFacelets(facelets, goal) || !ResemblesFacelets(facelets, start)) return goal;
  const std::string squares = absl::AsciiStrToUpper(absl::StrJoin(RunsOf(goal), ""));
  TAQUIN_ASSIGN_OR_RETURN(const std::string own, LettersOfFaces(facelets, squares));
  TAQUIN_ASSIGN_OR_RETURN(const std::string wanted,
                          LettersOfFaces(facelets, absl::AsciiStrToUpper(start)));
  if (own == wanted || !std::ranges::is_permutation(own, wanted)) return goal;
  // A facelet is identified by the centres of its piece's faces, starting with its own face.
  const auto squares_under = [&](const std::string& centres) {
    std::map<std::string, int> known;
    for (const PieceSet& set : vocabulary.sets) {
      for (int point = 0; point < set.slots * set.sides; ++point) {
        std::string faces;
        for (int side = 0; side < set.sides; ++side)
          faces += centres[facelets.of_point[set.first + point - point % set.sides +
                                             (point + side) % set.sides] /
                           facelets.per_face];
        known[faces] = facelets.of_point[set.first + point];
      }
    }
    return known;
  };
  std::string turned;
  for (const char centre : wanted) turned.append(facelets.per_face, centre);
  const std::map<std::string, int> from = squares_under(own);
  for (const auto& [faces, square] : squares_under(wanted)) {
    if (!from.contains(faces) || from.size() != facelets.of_point.size())
      return BadInput("no turn of the puzzle makes its centres ", own, " those of the start, ",
                      wanted);
    turned[square] = squares[from.at(faces)];
  }
  return turned;
}

bool IsPositional(const Vocabulary& vocabulary, const std::string& text) {
  if (vocabulary.facelets.size() == 0 || text.size() < vocabulary.solved.size() ||
      std::ranges::any_of(text, absl::ascii_isdigit))
    return false;
  const std::vector<std::string> words = RunsOf(absl::AsciiStrToUpper(text));
  return words.size() == vocabulary.slots() &&
         std::ranges::all_of(vocabulary.sets, [&](const PieceSet& set) {
           return std::ranges::count_if(words, [&](const std::string& word) {
                    return std::ssize(word) == set.sides &&
                           word.find_first_not_of(vocabulary.facelets.faces) == std::string::npos;
                  }) >= set.slots;
         });
}

std::string SpellFacelets(const Vocabulary& vocabulary, const Position& position) {
  const Facelets& facelets = vocabulary.facelets;
  std::string squares;
  for (const char face : facelets.faces) squares.append(facelets.per_face, face);
  for (size_t point = 0; point < position.size(); ++point) {
    const auto home =
        std::ranges::find(vocabulary.solved, position[point]) - vocabulary.solved.begin();
    squares[facelets.of_point[point]] =
        facelets.faces[facelets.of_point.at(home) / facelets.per_face];
  }
  return squares;
}

}  // namespace taquin
