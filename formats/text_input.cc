#include "formats/text_input.h"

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
  line.whole = text;
  if (const size_t hash = text.find('#'); hash != std::string::npos) {
    line.error = CheckForErrorValue(std::string_view(text).substr(hash));
    line.comment = text.substr(hash + 1);
    absl::StripAsciiWhitespace(&line.comment);
    text.resize(hash);
  }
  absl::StripAsciiWhitespace(&text);
  if (text.find('\0') != std::string::npos)
    line.error = BadInput("this is not text (it holds a zero byte)");
  if (text.starts_with("```")) line.whole = text = "";  // A fence of Markdown.
  if (!line.error.ok()) text.clear();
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

void TextInput::Append(int unit) {
  if (std::exchange(after_return_, unit == '\r') && unit == '\n') return;
  if (unit == '\r') unit = '\n';
  if (encoding_ == Encoding::kBytes) return decoded_.push_back(static_cast<char>(unit));
  AppendUtf8(unit, decoded_);
}

bool TextInput::Decode() {
  if (ended_ || bytes_.sgetc() == EOF) {
    ended_ = never_waits_ = true;
    return false;
  }
  decoded_.erase(0, std::exchange(taken_, 0));
  const std::streamsize least = encoding_ == Encoding::kBytes ? 1 : 2;
  std::string chunk(std::clamp<std::streamsize>(bytes_.in_avail() / 2 * 2, least, 4096), '\0');
  chunk.resize(bytes_.sgetn(chunk.data(), std::ssize(chunk)));
  const auto byte = [&](size_t at) { return static_cast<unsigned char>(chunk[at]); };
  if (encoding_ == Encoding::kUnknown) {
    // Without a mark, UTF-16 shows by the zero byte beside its first character.
    encoding_ =
        chunk.size() < 2                                                  ? Encoding::kBytes
        : chunk.starts_with("\xff\xfe") || (byte(0) != 0 && byte(1) == 0) ? Encoding::kUtf16Little
        : chunk.starts_with("\xfe\xff") || (byte(0) == 0 && byte(1) != 0) ? Encoding::kUtf16Big
                                                                          : Encoding::kBytes;
  }
  if (encoding_ == Encoding::kBytes) {
    const bool as_it_is = !after_return_ && chunk.find('\r') == std::string::npos;
    if (as_it_is) decoded_ += chunk;
    for (size_t at = 0; !as_it_is && at < chunk.size(); ++at) Append(byte(at));
    return true;
  }
  const size_t high = encoding_ == Encoding::kUtf16Little ? 1 : 0;
  for (size_t at = 0; at + 1 < chunk.size(); at += 2)
    Append(byte(at + high) << 8 | byte(at + 1 - high));
  if (chunk.size() % 2 == 1) Append(0xfffd);  // Half a character is not dropped in silence.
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
