#include "engine/permutation/move_names.h"

#include <algorithm>

namespace taquin {

MoveNames::MoveNames(std::span<const std::string> names, bool have_powers)
    : have_powers_(have_powers) {
  for (size_t index = 0; index < names.size(); ++index) indices_.try_emplace(names[index], index);
}

std::optional<NamedPower> MoveNames::Find(std::string_view word) const {
  const auto find = [&](std::string_view name, int exponent) -> std::optional<NamedPower> {
    const auto found = indices_.find(absl::string_view(name.data(), name.size()));
    if (found == indices_.end() || exponent == 0) return std::nullopt;
    return NamedPower{found->second, exponent};
  };
  if (const auto whole = find(word, 1)) return whole;
  const int sign = word.ends_with('\'') ? -1 : 1;
  if (sign < 0) word.remove_suffix(1);
  if (const auto inverse = find(word, sign)) return inverse;

  constexpr size_t kMostDigits = 3;
  const size_t stem = word.find_last_not_of("0123456789") + 1;
  const bool splits_digits = have_powers_ || find(word.substr(0, stem), 1);
  for (size_t digits = 1; digits <= std::min(kMostDigits, word.size() - stem); ++digits) {
    const size_t end = word.size() - digits;
    if (end > stem && (!splits_digits || word[end] == '0')) continue;
    if (const auto power =
            find(word.substr(0, end), sign * std::stoi(std::string(word.substr(end)))))
      return power;
  }
  return std::nullopt;
}

}  // namespace taquin
