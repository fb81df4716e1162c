#pragma once

#include <istream>
#include <optional>
#include <string>

#include "engine/io/instance.h"

namespace taquin {

struct ReadOptions {
  std::optional<Size> size;
  std::string goal;  // a name or a board; empty means "last"
};

absl::StatusOr<Board> ParseGoal(const std::string& text, Size size);

// Reads boards as numbers, one a line, with or without `/` between rows.
class BoardReader {
 public:
  BoardReader(std::istream& input, std::string name, ReadOptions options)
      : input_(input), name_(std::move(name)), options_(std::move(options)) {}

  std::optional<Instance> Next();

 private:
  std::istream& input_;
  std::string name_;
  ReadOptions options_;
  int64_t line_ = 0;
  int64_t boards_ = 0;
};

}  // namespace taquin
