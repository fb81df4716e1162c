#pragma once

#include <cstdint>
#include <map>

#include "formats/instance.h"

namespace taquin {

// Numbers the boards of several files, so that no two files give the same id.
class BoardIds {
 public:
  void BeginFile() { earlier_boards_ = boards_; }
  // Takes an instance whose id and ordinal are those within its file, and renumbers both for the
  // whole list. Returns false if an id that the file gave explicitly had to be replaced.
  bool Assign(Instance& instance);

  int64_t boards_in_file() const { return boards_ - earlier_boards_; }

 private:
  bool IsTaken(int64_t id) const;
  void Take(int64_t id);

  int64_t earlier_boards_ = 0;  // in the files before this one
  int64_t boards_ = 0;
  std::map<int64_t, int64_t> taken_;  // runs of ids: the last of each, by its first
};

}  // namespace taquin
