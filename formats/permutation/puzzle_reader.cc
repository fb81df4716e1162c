#include "formats/permutation/puzzle_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "engine/base/units.h"
#include "formats/permutation/families.h"
#include "formats/permutation/psvn_reader.h"
#include "formats/permutation/tws_reader.h"
#include "formats/text_input.h"

namespace taquin {
namespace {

absl::StatusOr<PuzzleDefinition> FindDefinition(const std::string& name) {
  if (const auto member = DefineFromFamily(name))
    return member->ok() ? *member : At(name, member->status());
  const auto built_in = std::ranges::find(BuiltInPuzzles(), name, &EmbeddedFile::name);
  if (built_in != BuiltInPuzzles().end()) {
    std::istringstream text((std::string(built_in->text)));
    return ReadDefinition(text, name);
  }
  if (std::error_code ignored; !std::filesystem::exists(name, ignored)) {
    return BadInput("unknown puzzle ", Quoted(name), "; choose from ", kPuzzleNames,
                    ", or a .tws or .psvn file");
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(name));
  return ReadDefinition(*file, name);
}

}  // namespace

absl::StatusOr<PuzzleDefinition> ReadDefinition(std::istream& input, const std::string& name) {
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<WordedLine> lines, ReadWordedLines(input, name));
  const std::string& first = lines[0].words[0];
  const bool is_psvn = absl::ascii_isdigit(first[0]) || absl::EqualsIgnoreCase(first, "domain");
  return is_psvn ? ReadPsvn(lines) : ReadTws(lines);
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPuzzle(const PuzzleChoice& choice) {
  TAQUIN_ASSIGN_OR_RETURN(const PuzzleDefinition definition, FindDefinition(choice.name));
  auto puzzle = ChooseMoves(definition, choice);
  return puzzle.ok() ? puzzle : At(choice.name, puzzle.status());
}

}  // namespace taquin
