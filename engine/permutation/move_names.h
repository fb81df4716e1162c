#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace taquin {

struct NamedPower {
  size_t index;  // among the names
  int exponent;

  friend bool operator==(const NamedPower&, const NamedPower&) = default;
};

// Reads "U", "U2", "U'" and "U2'" in a time that does not depend on the number of names.
class MoveNames {
 public:
  MoveNames() = default;
  // With `have_powers`, any name may be followed by an exponent. Otherwise the word without its
  // final digits must itself be a name, since "f23" is no power of "f2".
  // With `in_any_case`, a name may be written in another case, unless that spelling is a name too.
  MoveNames(std::span<const std::string> names, bool have_powers, bool in_any_case = false);

  // The longest name wins: beside A and A1, "A12" is the square of A1.
  std::optional<NamedPower> Find(std::string_view word) const;

 private:
  absl::flat_hash_map<std::string, size_t> indices_;
  absl::flat_hash_map<std::string, size_t> in_capitals_;
  bool have_powers_ = false;
};

}  // namespace taquin
