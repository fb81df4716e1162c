#include "engine/io/text_input.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <fstream>
#include <iostream>

#include "engine/storage/atomic_file.h"

namespace taquin {
namespace {

// A line this long is no mistake in a file of text: the rest is not read.
constexpr size_t kHopelessLine = 64 * TextInput::kLongestLine;

void AppendUtf8(int unit, std::string& text) {
  if (unit < 0x80) {
    text += static_cast<char>(unit);
    return;
  }
  if (unit >= 0x800) text += static_cast<char>(0xe0 | unit >> 12);
  text += static_cast<char>(unit >= 0x800 ? 0x80 | (unit >> 6 & 0x3f) : 0xc0 | unit >> 6);
  text += static_cast<char>(0x80 | (unit & 0x3f));
}

// Text copied from a terminal keeps its colour codes, which run from an escape to an m.
void DropColourCodes(std::string& text) {
  for (size_t start = 0; (start = text.find("\x1b[", start)) != std::string::npos;) {
    const size_t end = text.find_first_not_of("0123456789;", start + 2);
    if (end == std::string::npos || text[end] != 'm') return;
    text.erase(start, end + 1 - start);
  }
}

// A spreadsheet's error value would pass for a comment, and take the rest of its row with it.
absl::Status CheckForErrorValue(std::string_view from_hash) {
  for (const char* value : {"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}) {
    if (from_hash.starts_with(value)) return BadInput("a cell holds the spreadsheet error ", value);
  }
  return absl::OkStatus();
}

void Tidy(TextInput::Line& line) {
  std::string& text = line.text;
  DropColourCodes(text);
  if (std::any_of(text.begin(), text.end(), [](char byte) { return (byte & 0x80) != 0; })) {
    // Byte-order marks (also inside joined files) and zero-width spaces; no-break and thin spaces.
    absl::StrReplaceAll(
        {{"\ufeff", ""}, {"\u200b", ""}, {"\u00a0", " "}, {"\u202f", " "}, {"\u2009", " "}}, &text);
  }
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  if (const size_t hash = text.find('#'); hash != std::string::npos) {
    line.error = CheckForErrorValue(std::string_view(text).substr(hash));
    line.comment = text.substr(hash + 1);
    absl::StripAsciiWhitespace(&line.comment);
    text.resize(hash);
  }
  line.indent = text.substr(0, text.find_first_not_of(" \t"));
  line.margin = text.substr(text.find_last_not_of(" \t") + 1);
  absl::StripAsciiWhitespace(&text);
  if (text.find('\0') != std::string::npos)
    line.error = BadInput("this is not text (it holds a zero byte)");
  if (!line.error.ok() || text.starts_with("```")) text.clear();  // Or a fence of Markdown.
}

}  // namespace

absl::StatusOr<std::unique_ptr<std::istream>> OpenText(const std::string& path) {
  if (path == "-") return std::make_unique<std::istream>(std::cin.rdbuf());
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file) return FileError("open", path);
  file->peek();  // A folder opens, and fails only here.
  if (file->bad()) return FileError("read", path);
  return file;
}

int TextInput::NextByte() {
  if (put_back_.empty()) return bytes_.sbumpc();
  const auto byte = static_cast<unsigned char>(put_back_.front());
  put_back_.erase(0, 1);
  return byte;
}

// Without a mark, UTF-16 shows by the zero byte beside its first character.
void TextInput::DetectEncoding() {
  for (int byte = 0; put_back_.size() < 2 && (byte = bytes_.sbumpc()) != EOF;)
    put_back_ += static_cast<char>(byte);
  encoding_ = Encoding::kBytes;
  if (put_back_.size() < 2) return;
  if (put_back_ == "\xff\xfe" || (put_back_[0] != 0 && put_back_[1] == 0))
    encoding_ = Encoding::kUtf16Little;
  if (put_back_ == "\xfe\xff" || (put_back_[0] == 0 && put_back_[1] != 0))
    encoding_ = Encoding::kUtf16Big;
}

int TextInput::NextUnit() {
  const int first = NextByte();
  if (first == EOF || encoding_ == Encoding::kBytes) return first;
  const int second = NextByte();
  if (second == EOF) return 0xfffd;  // Half a character is not dropped in silence.
  return encoding_ == Encoding::kUtf16Little ? second << 8 | first : first << 8 | second;
}

bool TextInput::HasMoreNow() {
  const auto is_space = [](char byte) { return byte == 0 || absl::ascii_isspace(byte); };
  while (!never_waits_ && std::ranges::all_of(put_back_, is_space)) {
    if (bytes_.in_avail() <= 0 || put_back_.size() > kLongestLine) return false;
    put_back_ += static_cast<char>(bytes_.sbumpc());
  }
  return true;
}

std::optional<TextInput::Line> TextInput::Next() {
  if (encoding_ == Encoding::kUnknown) DetectEncoding();
  int unit = given_up_ ? EOF : NextUnit();
  if (after_return_ && unit == '\n') unit = NextUnit();
  never_waits_ |= unit == EOF;
  if (unit == EOF) return std::nullopt;
  Line line{.number = ++lines_};
  size_t length = 0;
  for (; unit != EOF && unit != '\n' && unit != '\r' && !given_up_; unit = NextUnit()) {
    given_up_ = ++length > kHopelessLine;
    if (length > kLongestLine) continue;
    if (encoding_ == Encoding::kBytes) {
      line.text += static_cast<char>(unit);
    } else {
      AppendUtf8(unit, line.text);
    }
  }
  after_return_ = unit == '\r';
  if (length > kLongestLine) {
    return Line{.number = line.number,
                .error = BadInput("the line is longer than ", kLongestLine, " characters",
                                  given_up_ ? "; the rest is not read" : "")};
  }
  Tidy(line);
  return line;
}

}  // namespace taquin
