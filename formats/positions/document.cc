#include "formats/positions/document.h"

#include <absl/strings/match.h>

#include "formats/positions/line_reader.h"

namespace taquin {
namespace {

// Whether a line may stand above JSON: a comment, a title or a goal.
bool IsPreamble(const std::string& line, const PositionSource& source) {
  if (HoldsNothing(line, source) || line[0] == '#' || line[0] == '`') return true;
  const std::optional<Labelled> labelled = SplitLabel(line);
  if (labelled && labelled->label == Label::kGoal && source.HoldsGoal({labelled->rest}))
    return true;
  return !(labelled && labelled->rest.empty()) && source.IsProse(line) &&
         line.find_first_of("=[{") == std::string::npos;
}

// The JSON reader cannot see lines that LineQueue has peeked at, so this function peeks at
// characters.
std::unique_ptr<Document> OpenIfJson(PositionSource& source, GoalMatcher& matcher) {
  TextInput& text = source.characters();
  for (size_t at = 0, lines = 0; at < TextInput::kLongestLine; ++at, ++lines) {
    // Bytes above ASCII at the very start are a byte-order mark.
    while (text.PeekChar(at) == ' ' || text.PeekChar(at) == '\t' ||
           (at < 3 && text.PeekChar(at) >= 0x80))
      ++at;
    if (StartsJson(source, at)) {
      LineReader(source, matcher).ReadAside(lines);
      return OpenJson(source, matcher);
    }
    std::string line;
    for (; text.PeekChar(at) != EOF && text.PeekChar(at) != '\n' && at < TextInput::kLongestLine;
         ++at)
      line += static_cast<char>(text.PeekChar(at));
    if (absl::StartsWithIgnoreCase(line, "(define")) {
      matcher.AddPosition({text.lines_read() + static_cast<int64_t>(lines) + 1,
                           BadInput("this is PDDL, which cannot be read; give the positions")});
      return std::make_unique<Document>();
    }
    if (text.PeekChar(at) == EOF || !IsPreamble(Stripped(line), source)) break;
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<Document> OpenDocument(PositionSource& source, GoalMatcher& matcher) {
  const ReadOptions& options = source.options();
  for (int line = 0; line < options.skip_lines && source.characters().Next();) ++line;
  absl::Status refusal = BadInput(options.column.empty() ? "--goal-column" : "--column",
                                  " is for a table, and this is none");
  if (!options.goal.empty() && !options.goal_column.empty()) {
    refusal = BadInput("give --goal or --goal-column, not both");
  } else if (std::unique_ptr<Document> json = OpenIfJson(source, matcher)) {
    return json;
  } else if (std::unique_ptr<Document> table = OpenTable(source, matcher)) {
    return table;
  } else if (!options.NamesColumns()) {
    return source.HasGrids() ? source.OpenGrids(matcher)
                             : std::make_unique<LineReader>(source, matcher);
  }
  matcher.AddPosition({options.skip_lines + 1, refusal});
  return std::make_unique<Document>();
}

}  // namespace taquin
