#include "fsmgen/word_list.h"

#include <absl/strings/str_split.h>

#include <algorithm>

#include "engine/base/units.h"
#include "engine/io/text_input.h"
#include "fsmgen/aho_corasick.h"
#include "fsmgen/compile.h"
#include "fsmgen/verify/proof.h"

namespace taquin {

absl::StatusOr<std::vector<Word>> ReadWordList(std::istream& input, const std::string& name) {
  std::vector<Word> words;
  TextInput text(input);
  while (const std::optional<TextInput::Line> line = text.Next()) {
    const auto here = [&](const absl::Status& status) {
      return At(absl::StrCat(name, ":", line->number), status);
    };
    if (!line->error.ok()) return here(line->error);
    const std::string content = line->text.substr(0, line->text.find("//"));
    for (const absl::string_view letters :
         absl::StrSplit(content, absl::ByAnyChar(" \t,;\""), absl::SkipEmpty())) {
      const absl::StatusOr<Path> path = ParsePath(std::string(letters));
      if (!path.ok()) return here(path.status());
      if (path->size() > Word::kMaxLength)
        return here(BadInput("a word of ", path->size(), " moves; the most is ", Word::kMaxLength));
      words.emplace_back(*path);
    }
  }
  if (words.empty()) return BadInput(name, ": no words in it");
  return words;
}

std::vector<Word> WithoutRedundantWords(std::vector<Word> words) {
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  size_t kept = 0;
  for (size_t next = 0; next < words.size();) {
    const StateTable shorter = BuildAutomaton(std::span(words).first(kept));
    for (const int length = words[next].length();
         next < words.size() && words[next].length() == length; ++next) {
      Machine::State state = 1;  // Any live entry for row 0.
      for (int i = 0; i < length && state != Machine::kReject; ++i)
        state = shorter[Machine::EdgeOf(state, words[next][i])];
      if (state != Machine::kReject) words[kept++] = words[next];
    }
  }
  words.resize(kept);
  return words;
}

absl::StatusOr<Machine> ImportMachine(std::vector<Word> words, Size size, bool prove,
                                      const BuildResources& resources) {
  const size_t given = words.size();
  words = WithoutRedundantWords(std::move(words));
  if (words.size() < given) {
    resources.reporter->Note(absl::StrCat("left out ", FormatCount(given - words.size()), " of ",
                                          FormatCount(given),
                                          " words, which repeat or hold another"));
  }
  MachineSpec spec = {size, words.empty() ? 0 : words.back().length(), Rule::kImported};
  const verify::Proof proof =
      prove ? verify::ProveWords(words, spec.order, resources) : verify::Proof();
  if (proof.first_without_witness) {
    resources.reporter->Note(absl::StrCat(
        "warning: nothing replaces ", FormatCount(proof.without_witness), " of the words, such as ",
        ToString(*proof.first_without_witness), " (see fsmgen verify)"));
  }
  spec.order = proof.order.value_or(spec.order);
  TAQUIN_ASSIGN_OR_RETURN(Machine machine, CompileMachine(spec, words, resources));
  machine.set_proven(proof.order.has_value());
  return machine;
}

}  // namespace taquin
