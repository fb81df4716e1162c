#include "engine/base/units.h"

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/numbers.h>

#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace taquin {
namespace {

// The length in bytes of the first character, or 0 if that character is invalid UTF-8, invisible or
// a terminal control.
size_t VisibleLength(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return absl::ascii_isprint(lead) ? 1 : 0;
  const size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return 0;
  uint32_t code = lead & 0xffU >> (length + 1);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xc0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<uint32_t, 3> kLeast = {0xa1, 0x800, 0x10000};
  const auto within = [&](uint32_t first, uint32_t last) { return first <= code && code <= last; };
  const bool is_hidden = within(0x2000, 0x200f) || within(0x2028, 0x202f) ||
                         within(0x205f, 0x206f) || within(0xd800, 0xdfff) || code == 0xfeff;
  return within(kLeast[length - 2], 0x10ffff) && !is_hidden ? length : 0;
}

// Uses to_chars because this runs for each result of a list, and a format string takes several
// times as long.
std::string ThreeDigits(double amount, const char* unit) {
  std::array<char, 16> text{};
  char* const end =
      std::to_chars(text.data(), &text.back(), amount, std::chars_format::general, 3).ptr;
  return std::string(text.data(), end) += unit;
}

}  // namespace

absl::StatusOr<uint64_t> ParseBytes(const std::string& text) {
  std::string number = absl::AsciiStrToUpper(text);
  if (number.ends_with('B')) number.resize(number.size() - (number.ends_with("IB") ? 2 : 1));
  int shift = 0;
  const size_t unit = number.empty() ? std::string::npos : std::string("KMGT").find(number.back());
  if (unit != std::string::npos) {
    shift = 10 * static_cast<int>(unit + 1);
    number.pop_back();
  }
  double amount = 0;
  if (!absl::SimpleAtod(number, &amount) || !(std::ldexp(amount, shift) >= 1) ||
      std::ldexp(amount, shift) > 1e18) {
    return BadInput(Quoted(text), " is not an amount of memory; write it like 256M or 8G");
  }
  return static_cast<uint64_t>(std::ldexp(amount, shift));
}

std::string FormatBytes(uint64_t bytes) {
  if (bytes < 1024) return absl::StrCat(bytes, " B");
  constexpr std::array kUnits = {" KiB", " MiB", " GiB", " TiB", " PiB", " EiB"};
  double amount = static_cast<double>(bytes) / 1024;
  size_t unit = 0;
  for (; amount >= 1024; ++unit) amount /= 1024;
  if (amount >= 10) return std::to_string(std::lrint(amount)) += kUnits[unit];
  const int64_t tenths = std::lrint(10 * amount);
  return absl::StrCat(tenths / 10, ".", tenths % 10, kUnits[unit]);
}

std::string FormatCount(uint64_t count) {
  std::string digits = std::to_string(count);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string FormatDuration(double seconds) {
  if (seconds < 1) return ThreeDigits(std::min(seconds * 1000, 999.0), " ms");
  if (seconds < 120) return ThreeDigits(seconds, " s");
  if (seconds < 7200) return ThreeDigits(seconds / 60, " min");
  if (seconds < 172800) return ThreeDigits(seconds / 3600, " h");
  return ThreeDigits(seconds / 86400, " days");
}

std::string FormatMagnitude(double quantity) {
  constexpr std::array kPrefixes = {"", " k", " M", " G", " T", " P", " E"};
  size_t prefix = 0;
  for (; quantity >= 999.5 && prefix + 1 < kPrefixes.size(); ++prefix) quantity /= 1000;
  return ThreeDigits(quantity, kPrefixes[prefix]);
}

std::string Counted(uint64_t count, const char* noun) {
  return absl::StrCat(FormatCount(count), " ", noun, count == 1 ? "" : "s");
}

std::string Quoted(const std::string& text) {
  constexpr size_t kLongest = 40;
  std::string quoted = "'";
  size_t at = 0;
  for (size_t shown = 0; at < text.size() && shown < kLongest; ++shown) {
    const size_t length = VisibleLength(std::string_view(text).substr(at));
    quoted += length > 0 ? text.substr(at, length) : absl::CHexEscape(text.substr(at, 1));
    at += std::max<size_t>(length, 1);
  }
  return quoted + (at < text.size() ? "...'" : "'");
}

}  // namespace taquin
