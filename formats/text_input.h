#pragma once

#include <iconv.h>

#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/status.h"

namespace taquin {

// Opens a file, or standard input for "-". NameOfText gives the name to use in messages.
absl::StatusOr<std::unique_ptr<std::istream>> OpenText(const std::string& path);
inline std::string NameOfText(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

// Reads a stream by lines or by characters. Accepts UTF-8, or UTF-16 with a byte-order mark, with
// lines ended by LF, CRLF or CR. In lines, no-break spaces become spaces, and colour codes and code
// fences are dropped. The stream must outlive this object.
class TextInput {
 public:
  static constexpr size_t kLongestLine = 16384;

  struct Line {
    int64_t number = 0;
    std::string text;     // without its comment, from `#` on, and without space at either end
    std::string comment;  // after the `#`
    // Set for an overlong line, binary data or a spreadsheet error; `text` is then empty.
    absl::Status error;
    std::string whole;  // with its space and any `#`

    // Divides `whole` into `text` and `comment` anew. `at` is npos for no comment.
    void StartCommentAt(size_t at);
    // Like StartCommentAt, at the first character of `signs` that starts a word.
    void StartCommentAtWord(const char* signs);
  };

  explicit TextInput(std::istream& stream)
      : bytes_(*stream.rdbuf()),
        never_waits_(bytes_.pubseekoff(0, std::ios::cur, std::ios::in) >= 0) {}

  std::optional<Line> Next();
  // Bytes of UTF-8, in which every line ends with LF, and then EOF.
  int PeekChar(size_t ahead = 0);
  int NextChar();
  // Up to `most` upcoming bytes. Blocks only for the first. The view is valid until the next call.
  std::string_view PeekNow(size_t most);
  int64_t lines_read() const { return lines_; }
  // Whether the end, or anything but white space, can be read without blocking.
  bool HasMoreNow();

 private:
  // Decodes the bytes that have arrived, and blocks if there are none. Returns false at the end.
  bool Decode();
  std::string FromUtf16(const std::string& bytes);

  std::streambuf& bytes_;
  bool never_waits_;  // a file, or anything that has ended
  bool has_begun_ = false;
  std::unique_ptr<void, int (*)(iconv_t)> utf16_ = {nullptr, iconv_close};
  std::string unconverted_;  // the start of a character whose rest has not come
  std::string decoded_;
  size_t taken_ = 0;  // the bytes of `decoded_` already consumed
  int64_t lines_ = 0;
  bool after_return_ = false;
  bool ended_ = false;
};

}  // namespace taquin
