#pragma once

#include "formats/instance.h"
#include "formats/text_input.h"

namespace taquin {

// Reads a scramble from each line that has any moves. As with BoardReader, a bad one comes out as
// an Instance with an error.
class ScrambleReader {
 public:
  ScrambleReader(std::istream& stream, std::string name,
                 std::shared_ptr<const PermutationPuzzle> puzzle)
      : text_(stream), name_(std::move(name)), puzzle_(std::move(puzzle)) {}

  std::optional<Instance> Next() {
    while (!ReadLine()) {
    }
    return std::exchange(ahead_, std::nullopt);
  }
  bool HasMoreNow() {
    while (!ahead_ && text_.HasMoreNow() && !ReadLine()) {
    }
    return ahead_ || text_.HasMoreNow();
  }

 private:
  // False if it was only a comment or empty.
  bool ReadLine();

  TextInput text_;
  std::string name_;
  std::shared_ptr<const PermutationPuzzle> puzzle_;
  std::optional<Instance> ahead_;
  int64_t count_ = 0;
};

}  // namespace taquin
