#include "formats/tiles/boards/document.h"

#include <absl/strings/ascii.h>

#include "formats/tiles/boards/text/text_reader.h"

namespace taquin {
namespace {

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

}  // namespace

std::unique_ptr<Document> OpenDocument(Source& source, HeldBoards& boards) {
  TextInput& text = source.characters();
  for (int line = 0; line < source.options().skip_lines && text.Next();) ++line;
  const size_t start = StartOfContents(text);
  const std::string_view head = text.PeekNow(start + 7);
  const auto lines_above = std::ranges::count(head.substr(0, start), '\n');
  if (absl::AsciiStrToLower(std::string(head.substr(start))) == "(define") {
    boards.AddBoard({text.lines_read() + lines_above + 1, At("PDDL", UnreadSource())});
    return std::make_unique<Document>();
  }
  if (StartsJson(text, start)) {
    TextReader(source, boards).ReadAside(lines_above);
    return OpenJson(source, boards);
  }
  if (std::unique_ptr<Document> table = OpenTable(source, boards)) return table;
  return std::make_unique<TextReader>(source, boards);
}

}  // namespace taquin
