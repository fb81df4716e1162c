#pragma once

#include <istream>
#include <vector>

#include "formats/psvn_file.h"

namespace taquin {

// What one pattern database sees of a puzzle that is defined in PSVN.
struct PsvnAbstraction {
  std::vector<bool> sees;                 // by variable
  std::vector<std::vector<int>> colours;  // by domain and value: the value that it is mapped to
};

// Whether the first word of a file starts such abstractions.
bool StartsPsvnAbstractions(const std::string& word);

// The `map` and `project` lines of PSVN's abstractor, or the .abst files that it writes.
absl::StatusOr<std::vector<PsvnAbstraction>> ReadPsvnAbstractions(
    std::istream& input, const std::string& name, const std::vector<PsvnFile::ValueList>& domains,
    size_t variables);

}  // namespace taquin
