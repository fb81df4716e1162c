#include "fsmgen/word_list.h"

#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "formats/text_input.h"
#include "fsmgen/aho_corasick.h"
#include "fsmgen/compile.h"
#include "fsmgen/verify/verify.h"

namespace taquin {

absl::StatusOr<std::vector<Word>> ReadWordList(std::istream& input, const std::string& name,
                                               const MoveSpace& moves) {
  const Alphabet alphabet(moves.size());
  std::vector<Word> words;
  TextInput text(input);
  while (const std::optional<TextInput::Line> line = text.Next()) {
    const auto here = [&](const absl::Status& status) {
      return At(absl::StrCat(name, ":", line->number), status);
    };
    if (!line->error.ok()) return here(line->error);
    const std::string content = line->text.substr(0, line->text.find("//"));
    for (const absl::string_view letters :
         absl::StrSplit(content, absl::ByAnyChar(moves.on_board() ? " \t,;\"" : ";\""),
                        absl::SkipWhitespace())) {
      const absl::StatusOr<Path> path = moves.Parse(std::string(letters));
      if (!path.ok()) return here(path.status());
      if (std::ssize(*path) > alphabet.longest())
        return here(
            BadInput("a word of ", path->size(), " moves; the most is ", alphabet.longest()));
      if (!path->empty()) words.push_back(alphabet.WordOf(*path));
    }
  }
  if (words.empty()) return BadInput(name, ": no words in it");
  return words;
}

std::vector<Word> WithoutRedundantWords(std::vector<Word> words, const Alphabet& alphabet) {
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  size_t kept = 0;
  for (size_t next = 0; next < words.size();) {
    const StateTable shorter = BuildAutomaton(std::span(words).first(kept), alphabet);
    for (const int length = alphabet.LengthOf(words[next]);
         next < words.size() && alphabet.HasLength(words[next], length); ++next) {
      Machine::State state = 1;  // Any live entry for row 0.
      for (int i = 0; i < length && state != Machine::kReject; ++i)
        state = shorter[Machine::RowOf(state) * alphabet.moves() + alphabet.At(words[next], i)];
      if (state != Machine::kReject) words[kept++] = words[next];
    }
  }
  words.resize(kept);
  return words;
}

absl::StatusOr<Machine> ImportMachine(std::vector<Word> words, MachineRecipe recipe, bool prove,
                                      const BuildResources& resources) {
  const Alphabet alphabet = recipe.puzzle.alphabet();
  const size_t given = words.size();
  words = WithoutRedundantWords(std::move(words), alphabet);
  if (words.size() < given) {
    resources.reporter->Note(absl::StrCat("left out ", FormatCount(given - words.size()), " of ",
                                          FormatCount(given),
                                          " words, which repeat or hold another"));
  }
  MachineSpec& spec = recipe.spec;
  spec = {spec.size, words.empty() ? 0 : alphabet.LengthOf(words.back()), Rule::kImported,
          spec.order};
  TAQUIN_ASSIGN_OR_RETURN(
      const verify::Proof proof,
      prove ? verify::ProveList(words, recipe.puzzle, spec.order, resources) : verify::Proof());
  if (proof.first_without_witness) {
    resources.reporter->Note(absl::StrCat(
        "warning: nothing replaces ", FormatCount(proof.without_witness), " of the words, such as ",
        recipe.puzzle.space().Spell(alphabet.PathOf(*proof.first_without_witness)),
        " (see fsmgen verify)"));
  }
  spec.order = proof.order.value_or(spec.order);
  TAQUIN_ASSIGN_OR_RETURN(Machine machine, CompileMachine(spec, words, resources, recipe.puzzle));
  machine.set_proven(proof.order.has_value());
  return machine;
}

}  // namespace taquin
