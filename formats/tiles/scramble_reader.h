#pragma once

#include "formats/line_queue.h"
#include "formats/read_options.h"

namespace taquin {

// Reads boards as the moves that made them from the goal, one board a line.
class TileScrambleReader {
 public:
  TileScrambleReader(std::istream& stream, std::string name, ReadOptions options)
      : lines_(stream, std::move(name)), options_(std::move(options)) {}

  std::optional<Instance> Next();
  bool HasMoreNow() { return lines_.HasMoreNow(); }

 private:
  absl::StatusOr<Instance> BoardAfter(const std::string& moves);

  LineQueue lines_;
  ReadOptions options_;
  int64_t count_ = 0;
  bool told_of_notation_ = false;
};

}  // namespace taquin
