#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/status.h"

namespace taquin {

// A file, or standard input for "-", and its name in messages.
absl::StatusOr<std::unique_ptr<std::istream>> OpenText(const std::string& path);
inline std::string NameOfText(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

// Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with lines ended by
// LF, CRLF or CR. In lines, no-break spaces become spaces, and colour codes and code fences go.
class TextInput {
 public:
  static constexpr size_t kLongestLine = 16384;

  struct Line {
    int64_t number = 0;
    std::string text;     // without its comment, from `#` on, and without space at either end
    std::string comment;  // after the `#`
    absl::Status error;  // if it is too long, not text or a spreadsheet error; `text` is then empty
    std::string whole;   // with its space and any `#`
  };

  explicit TextInput(std::istream& stream)
      : bytes_(*stream.rdbuf()),
        never_waits_(bytes_.pubseekoff(0, std::ios::cur, std::ios::in) >= 0) {}

  std::optional<Line> Next();
  // Bytes of UTF-8, in which every line ends with LF, and then EOF.
  int PeekChar(size_t ahead = 0);
  int NextChar();
  // Up to `most` of them. It waits only for the first, and is valid until the next call.
  std::string_view PeekNow(size_t most);
  int64_t lines_read() const { return lines_; }
  // Whether the end, or more than space, can be read without waiting.
  bool HasMoreNow();

 private:
  enum class Encoding { kUnknown, kBytes, kUtf16Little, kUtf16Big };

  // Takes in what has come, and waits if that is nothing. False at the end.
  bool Decode();
  void Append(int unit);

  std::streambuf& bytes_;
  bool never_waits_;  // a file, or anything that has ended
  Encoding encoding_ = Encoding::kUnknown;
  std::string decoded_;
  size_t taken_ = 0;  // of those
  int64_t lines_ = 0;
  bool after_return_ = false;
  bool ended_ = false;
};

}  // namespace taquin
