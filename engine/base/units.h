#pragma once

#include <cstdint>
#include <string>

#include "engine/base/status.h"

namespace taquin {

// "256M", "8G", "1.5GiB": powers of 1024.
absl::StatusOr<uint64_t> ParseBytes(const std::string& text);

std::string FormatBytes(uint64_t bytes);       // "1.5 GiB"
std::string FormatCount(uint64_t count);       // "1,234,567"
std::string FormatDuration(double seconds);    // "3.2 s", "14 min"
std::string FormatMagnitude(double quantity);  // "1.23 G"

std::string Counted(uint64_t count, const char* noun);  // "1 move", "1,234 moves"

// User text made fit for a one-line message: in quotes, and cut if long. Only unprintable
// characters are escaped.
std::string Quoted(const std::string& text);

}  // namespace taquin
