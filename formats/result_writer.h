#pragma once

#include <ostream>

#include "formats/run_record.h"

namespace taquin {

enum class ResultFormat { kText, kJson, kCsv, kCourse };
inline constexpr EnumNames<ResultFormat, 4> kResultFormatNames = {
    "format", {"text", "json", "csv", "course"}};

struct ResultStyle {
  ResultFormat format = ResultFormat::kText;
  Notation notation = Notation::kDirection;
  bool show_steps = false;  // in text
};

// Writes search results one at a time, in the chosen format. The stream must outlive the writer.
class ResultWriter {
 public:
  ResultWriter(const ResultStyle& style, std::ostream& out) : style_(style), out_(out) {}

  // Write, Buffer and Flush return false if the stream has failed.
  bool Write(const RunRecord& record) { return Buffer(record) && Flush(); }
  bool Buffer(const RunRecord& record);
  bool Flush() { return out_.flush().good(); }

 private:
  ResultStyle style_;
  std::ostream& out_;
  std::string line_;          // a member, so that its buffer is reused
  int64_t last_ordinal_ = 0;  // Several searches of one board share a heading.
};

}  // namespace taquin
