#include "engine/tiles/heuristics/heuristic.h"

namespace taquin {

AnyHeuristic::Databases Heuristic::databases() const {
  Databases all;
  if (const auto* patterns = std::get_if<PatternHeuristic>(this)) {
    for (const PatternView& view : patterns->views()) all.push_back(view.table);
  }
  return all;
}

std::string Heuristic::Fingerprint() const {
  const auto* patterns = std::get_if<PatternHeuristic>(this);
  if (patterns == nullptr) return "";
  std::vector<uint64_t> numbers;
  for (size_t view = 0; const PatternView& pattern : patterns->views())
    numbers.push_back(uint64_t{pattern.cells} << 32 | patterns->PartitionsOf(view++));
  numbers.insert(numbers.end(), patterns->keep().begin(), patterns->keep().end());
  return HexOf(HashBytes(std::as_bytes(std::span(numbers))));
}

}  // namespace taquin
