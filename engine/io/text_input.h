#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>

#include "engine/base/status.h"

namespace taquin {

// A file, or standard input for "-", and its name in messages.
absl::StatusOr<std::unique_ptr<std::istream>> OpenText(const std::string& path);
inline std::string NameOfText(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

// Lines of text as people save them: UTF-8 or UTF-16, with or without a byte-order mark, ended by
// LF, CRLF or CR. No-break spaces become spaces; colour codes and code fences go. It never holds
// more than one line.
class TextInput {
 public:
  static constexpr size_t kLongestLine = 16384;

  struct Line {
    int64_t number = 0;
    std::string text;     // without its comment, from `#` on, and without space at either end
    std::string comment;  // after the `#`
    absl::Status error;  // if it is too long, not text or a spreadsheet error; `text` is then empty
    std::string indent;  // the space that stood before `text`
    std::string margin;  // and after it
  };

  explicit TextInput(std::istream& stream)
      : bytes_(*stream.rdbuf()),
        never_waits_(bytes_.pubseekoff(0, std::ios::cur, std::ios::in) >= 0) {}

  std::optional<Line> Next();
  // Whether the end, or more than space, can be read without waiting.
  bool HasMoreNow();

 private:
  enum class Encoding { kUnknown, kBytes, kUtf16Little, kUtf16Big };

  int NextByte();
  int NextUnit();
  void DetectEncoding();

  std::streambuf& bytes_;
  bool never_waits_;  // a file, or anything that has ended
  std::string put_back_;
  Encoding encoding_ = Encoding::kUnknown;
  int64_t lines_ = 0;
  bool after_return_ = false;
  bool given_up_ = false;
};

}  // namespace taquin
