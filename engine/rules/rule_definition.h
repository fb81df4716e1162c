#pragma once

#include <absl/status/statusor.h>

#include <string>
#include <vector>

#include "engine/rules/rewrite.h"

namespace taquin {

// A puzzle whose moves are operators with preconditions and costs, as plain data.
struct RuleDefinition {
  static constexpr size_t kMostRules = 4096;
  static constexpr size_t kMostGoals = 4096;
  static constexpr int kDearest = 1'000'000;

  struct ValueDomain {
    std::string name;
    std::vector<std::string> values;
  };
  struct NamedRule {
    std::string name;   // unique to this operator
    std::string label;  // may be shared with other operators
    Rewrite rewrite;
  };

  std::vector<ValueDomain> domains;
  std::vector<int> variables;  // the domain of each
  std::vector<NamedRule> rules;
  std::vector<Terms> goals;

  // The size of each variable's domain.
  std::vector<int> sizes() const;

  // An error if the definition exceeds the limits or is inconsistent.
  absl::Status Check() const;

  // The space-separated text that files store and remote workers receive; docs/formats.md has the
  // layout.
  std::string Encode() const;
  static absl::StatusOr<RuleDefinition> Decode(const std::string& text);
};

}  // namespace taquin
