#include "formats/permutation/puzzle_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>

#include "engine/base/units.h"
#include "formats/permutation/families.h"
#include "formats/permutation/gap_reader.h"
#include "formats/permutation/kpuzzle.h"
#include "formats/permutation/permutation_list.h"
#include "formats/permutation/psvn_reader.h"
#include "formats/permutation/tws_reader.h"
#include "formats/text_input.h"

namespace taquin {
namespace {

absl::StatusOr<PuzzleDefinition> DefineBuiltIn(const EmbeddedFile& file) {
  const std::string name(file.name);
  std::istringstream own((std::string(file.text)));
  TAQUIN_ASSIGN_OR_RETURN(const PuzzleDefinition plain, ReadDefinition(own, name));
  const auto notation = std::ranges::find(BuiltInNotations(), name, &EmbeddedFile::name);
  if (notation == BuiltInNotations().end()) return plain;
  std::istringstream both(own.str() + std::string(notation->text));
  TAQUIN_ASSIGN_OR_RETURN(PuzzleDefinition definition, ReadDefinition(both, name));
  definition.choosable = plain.names.size();
  definition.rotations = plain.rotations;
  definition.vocabulary.is_built_in = true;
  return definition;
}

// Whether the text starts with a JSON object or a list of lists. GAP's lists differ: they hold
// names or cycles.
bool StartsAsJson(TextInput& text) {
  std::string start(text.PeekNow(TextInput::kLongestLine));
  // Bytes above ASCII are dropped, to skip a byte-order mark.
  std::erase_if(start,
                [](char sign) { return absl::ascii_isspace(sign) || !absl::ascii_isascii(sign); });
  return start.starts_with('{') || start.starts_with("[[");
}

absl::StatusOr<PuzzleDefinition> ReadJsonDefinition(TextInput& text, const std::string& name) {
  SkipToJson(text);
  const absl::StatusOr<std::string> value = TakeJson(text, true);
  const absl::StatusOr<OrderedJson> json = value.ok() ? ParseJson(*value) : value.status();
  TAQUIN_RETURN_IF_ERROR(At(name, json.status()));
  if (SkipToJson(text) != EOF)
    return BadInput(name, ":", text.lines_read() + 1, ": more follows the definition");
  if (!json->contains("orbits") && !json->contains("moves")) {
    absl::StatusOr<PuzzleDefinition> definition = DefineFromJson(*json);
    return definition.ok() ? definition : At(name, definition.status());
  }
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<WordedLine> lines, LinesOfKPuzzle(*json, name));
  return ReadTws(lines);
}

std::optional<absl::StatusOr<PuzzleDefinition>> DefineByName(const std::string& name) {
  // A puzzle that may be rotated for free has a "-fixed" variant that may not.
  if (constexpr std::string_view kFixed = "-fixed"; name.ends_with(kFixed)) {
    auto free = DefineByName(name.substr(0, name.size() - kFixed.size()));
    if (!free || !free->ok() || (*free)->vocabulary.free_turns.empty()) return std::nullopt;
    (*free)->vocabulary.free_turns.clear();
    (*free)->goals.resize(1);
    (*free)->is_fixed = true;
    return free;
  }
  if (auto member = DefineFromFamily(name))
    return member->ok() ? *member : At(name, member->status());
  const auto built_in = std::ranges::find(BuiltInPuzzles(), name, &EmbeddedFile::name);
  if (built_in == BuiltInPuzzles().end()) return std::nullopt;
  return DefineBuiltIn(*built_in);
}

absl::StatusOr<PuzzleDefinition> FindDefinition(const std::string& name,
                                                std::optional<PsvnFile>* psvn) {
  if (auto built_in = DefineByName(name)) return *std::move(built_in);
  if (std::error_code ignored; !std::filesystem::exists(name, ignored)) {
    return BadInput("unknown puzzle ", Quoted(name), "; choose from ", kPuzzleNames,
                    ", or a definition file");
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(name));
  return ReadDefinition(*file, name, psvn);
}

}  // namespace

absl::StatusOr<PuzzleDefinition> ReadDefinition(std::istream& input, const std::string& name,
                                                std::optional<PsvnFile>* psvn) {
  TextInput text(input);
  if (StartsAsJson(text)) return ReadJsonDefinition(text, name);
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<WordedLine> lines, ReadWordedLines(text, name));
  const std::string& first = lines[0].words[0];
  if (absl::StartsWithIgnoreCase(absl::StrJoin(lines[0].words, ""), "(define"))
    return BadInput(lines[0].place, ": this is PDDL, which cannot be read");
  if (PsvnFile::StartsWith(first)) {
    TAQUIN_ASSIGN_OR_RETURN(PsvnFile file, PsvnFile::Read(lines));
    return PermutationsOf(psvn != nullptr ? psvn->emplace(std::move(file)) : file);
  }
  if (StartsTws(first)) return ReadTws(lines);
  if (ResemblesGap(lines)) return ReadGap(lines);
  return BadInput(lines[0].place, ": ", Quoted(first),
                  " starts no definition; the formats are twsearch's and ksolve's (Name or Set), "
                  "PSVN's (DOMAIN or a number), GAP's (a:=(1,2,3);), cubing.js's KPuzzle JSON "
                  "and a JSON list of permutations");
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPuzzle(const PuzzleChoice& choice) {
  return LoadPermutationPuzzle(choice, nullptr);
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPermutationPuzzle(
    const PuzzleChoice& choice, std::optional<PsvnFile>* psvn) {
  TAQUIN_ASSIGN_OR_RETURN(const PuzzleDefinition definition, FindDefinition(choice.name, psvn));
  auto puzzle = ChooseMoves(definition, choice);
  const bool has_place = absl::StartsWith(puzzle.status().message(), choice.name + ":");
  return puzzle.ok() || has_place ? puzzle : At(choice.name, puzzle.status());
}

}  // namespace taquin
