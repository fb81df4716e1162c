#pragma once

#include <ostream>

#include "engine/io/run_record.h"

namespace taquin {

enum class ResultFormat { kText, kJson, kCsv };
inline constexpr EnumNames<ResultFormat, 3> kResultFormatNames = {"format",
                                                                  {"text", "json", "csv"}};

// Writes each record as it comes, and flushes it.
class ResultWriter {
 public:
  ResultWriter(ResultFormat format, std::ostream& out) : format_(format), out_(out) {}

  void Write(const RunRecord& record);

 private:
  ResultFormat format_;
  std::ostream& out_;
  bool first_ = true;
};

}  // namespace taquin
