#include "formats/text_input.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <iostream>

#include "engine/storage/atomic_file.h"

namespace taquin {
namespace {

// A line this long shows that the input is not a text file, so the rest is not read.
constexpr size_t kHopelessLine = 64 * TextInput::kLongestLine;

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
  line.whole = text;
  const size_t hash = text.find('#');
  if (hash != std::string::npos)
    line.error = CheckForErrorValue(std::string_view(text).substr(hash));
  line.StartCommentAt(hash);
  if (text.find('\0') != std::string::npos)
    line.error = BadInput("this is not text in UTF-8, nor in UTF-16 with a byte-order mark");
  if (text.starts_with("```")) line.whole = text = "";  // A fence of Markdown.
  if (!line.error.ok()) text.clear();
}

}  // namespace

void TextInput::Line::StartCommentAt(size_t at) {
  comment = at < whole.size() ? whole.substr(at + 1) : "";
  text.assign(whole, 0, at);
  absl::StripAsciiWhitespace(&comment);
  absl::StripAsciiWhitespace(&text);
}

void TextInput::Line::StartCommentAtWord(const char* signs) {
  size_t at = whole.find_first_of(signs);
  while (at != std::string::npos && at > 0 && !absl::ascii_isspace(whole[at - 1]))
    at = whole.find_first_of(signs, at + 1);
  if (error.ok()) StartCommentAt(at);
}

absl::StatusOr<std::unique_ptr<std::istream>> OpenText(const std::string& path) {
  if (path == "-") return std::make_unique<std::istream>(std::cin.rdbuf());
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file) return FileError("open", path);
  file->peek();  // A folder opens, and fails only here.
  if (file->bad()) return FileError("read", path);
  return file;
}

std::string TextInput::FromUtf16(const std::string& bytes) {
  unconverted_ += bytes;
  std::string text(2 * unconverted_.size(), '\0');
  char* in = unconverted_.data();
  char* out = text.data();
  size_t unread = unconverted_.size();
  size_t room = text.size();
  while (iconv(utf16_.get(), &in, &unread, &out, &room) == SIZE_MAX && errno == EILSEQ) {
    // Half a surrogate pair leaves a zero byte, for which its line is refused.
    in += 2, unread -= 2, ++out, --room;
  }
  unconverted_.erase(0, unconverted_.size() - unread);
  return text.substr(0, text.size() - room);
}

bool TextInput::Decode() {
  if (ended_ || bytes_.sgetc() == EOF) {
    const bool is_cut_short = !ended_ && !unconverted_.empty();
    if (is_cut_short) decoded_ += '\0';
    ended_ = never_waits_ = true;
    return is_cut_short;
  }
  decoded_.erase(0, std::exchange(taken_, 0));
  std::string chunk(std::clamp<std::streamsize>(bytes_.in_avail(), has_begun_ ? 1 : 2, 4096), '\0');
  chunk.resize(bytes_.sgetn(chunk.data(), std::ssize(chunk)));
  if (!std::exchange(has_begun_, true) &&
      (chunk.starts_with("\xff\xfe") || chunk.starts_with("\xfe\xff")))
    utf16_.reset(iconv_open("UTF-8", "UTF-16"));
  if (utf16_) chunk = FromUtf16(chunk);
  if (chunk.empty()) return true;
  const bool ends_last_line = after_return_ && chunk[0] == '\n';
  after_return_ = chunk.back() == '\r';
  if (chunk.find('\r') != std::string::npos)
    absl::StrReplaceAll({{"\r\n", "\n"}, {"\r", "\n"}}, &chunk);
  decoded_.append(chunk, ends_last_line ? 1 : 0);
  return true;
}

int TextInput::PeekChar(size_t ahead) {
  while (taken_ + ahead >= decoded_.size()) {
    if (!Decode()) return EOF;
  }
  return static_cast<unsigned char>(decoded_[taken_ + ahead]);
}

int TextInput::NextChar() {
  const int next = PeekChar();
  taken_ += next != EOF ? 1 : 0;
  lines_ += next == '\n' ? 1 : 0;
  return next;
}

std::string_view TextInput::PeekNow(size_t most) {
  PeekChar();
  while (decoded_.size() - taken_ < most && (never_waits_ || bytes_.in_avail() > 0) && Decode())
    continue;
  return std::string_view(decoded_).substr(taken_, most);
}

bool TextInput::HasMoreNow() {
  while (!never_waits_ && decoded_.find_first_not_of(" \t\n", taken_) == std::string::npos) {
    if (bytes_.in_avail() <= 0 || decoded_.size() - taken_ > kLongestLine) return false;
    Decode();
  }
  return true;
}

std::optional<TextInput::Line> TextInput::Next() {
  if (PeekChar() == EOF) return std::nullopt;
  Line line{.number = ++lines_};
  size_t length = 0;
  for (bool whole = false; !whole && length <= kHopelessLine && PeekChar() != EOF;) {
    const size_t end = std::min(decoded_.find('\n', taken_), decoded_.size());
    if ((length += end - taken_) <= kLongestLine) line.text.append(decoded_, taken_, end - taken_);
    whole = end < decoded_.size();
    taken_ = end + (whole ? 1 : 0);
  }
  if (length > kHopelessLine) {
    ended_ = true;
    taken_ = decoded_.size();
  }
  if (length > kLongestLine) {
    return Line{.number = line.number,
                .error = BadInput("the line is longer than ", kLongestLine, " characters",
                                  length > kHopelessLine ? "; the rest is not read" : "")};
  }
  Tidy(line);
  return line;
}

}  // namespace taquin
