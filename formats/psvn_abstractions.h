#pragma once

#include <istream>
#include <vector>

#include "formats/psvn_file.h"

namespace taquin {

// The abstraction behind one pattern database of a PSVN puzzle: a projection and a domain
// abstraction.
struct PsvnAbstraction {
  std::vector<bool> sees;                 // by variable: false if it is projected away
  std::vector<std::vector<int>> colours;  // by domain and value: the value that it is mapped to
};

// Whether `word`, the first of a file, marks a file of PSVN abstractions.
bool StartsPsvnAbstractions(const std::string& word);

// The `map` and `project` lines of PSVN's abstractor, or the .abst files that it writes.
absl::StatusOr<std::vector<PsvnAbstraction>> ReadPsvnAbstractions(
    std::istream& input, const std::string& name, const std::vector<PsvnFile::ValueList>& domains,
    size_t variables);

}  // namespace taquin
