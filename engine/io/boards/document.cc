#include "engine/io/boards/document.h"

#include <absl/strings/ascii.h>

#include "engine/io/boards/table/json_reader.h"
#include "engine/io/boards/table/table_reader.h"
#include "engine/io/boards/text/text_reader.h"

namespace taquin {
namespace {

struct NoDocument final : Document {
  bool ReadSome() override { return false; }
  bool HasMoreNow() override { return true; }
};

// Where the first character that is no space, byte-order mark or comment stands.
size_t StartOfContents(TextInput& text) {
  size_t at = 0;
  for (bool in_comment = false; at < TextInput::kLongestLine; ++at) {
    const int sign = text.PeekChar(at);
    const bool comments =
        sign == '#' || sign == '`' || (sign == ';' && !std::isdigit(text.PeekChar(at + 1)));
    in_comment = comments || (in_comment && sign != '\n');
    if (sign == EOF || (!in_comment && std::isspace(sign) == 0 && (sign < 0x80 || at > 2))) break;
  }
  return at;
}

bool StandsAt(TextInput& text, size_t at, std::string_view word) {
  return std::ranges::all_of(word,
                             [&](char sign) { return std::tolower(text.PeekChar(at++)) == sign; });
}

}  // namespace

std::unique_ptr<Document> OpenDocument(Source& source, HeldBoards& boards) {
  TextInput& text = source.characters();
  for (int line = 0; line < source.options().skip_lines && text.Next();) ++line;
  const size_t start = StartOfContents(text);
  size_t lines_above = 0;
  for (size_t at = 0; at < start; ++at) lines_above += text.PeekChar(at) == '\n' ? 1 : 0;

  if (StandsAt(text, start, "(define")) {
    boards.AddBoard({text.lines_read() + static_cast<int64_t>(lines_above) + 1,
                     BadInput("PDDL is not read; give the board's rows, like 1 2 3/4 5 6/7 0 8, "
                              "and its goal after 'goal:'")});
    return std::make_unique<NoDocument>();
  }
  if (StartsJson(text, start)) {
    TextReader(source, boards).ReadAside(lines_above);
    return OpenJson(source, boards);
  }
  if (std::unique_ptr<Document> table = OpenTable(source, boards)) return table;
  return std::make_unique<TextReader>(source, boards);
}

}  // namespace taquin
