#include "solver/store/equipment.h"

namespace taquin {

std::string Equipment::HeuristicFingerprint() const {
  const auto* patterns = std::get_if<PatternHeuristic>(heuristic.get());
  if (patterns == nullptr) return request.HeuristicName();
  std::vector<uint64_t> numbers;
  for (size_t view = 0; const PatternView& pattern : patterns->views())
    numbers.push_back(uint64_t{pattern.cells} << 32 | patterns->PartitionsOf(view++));
  numbers.insert(numbers.end(), patterns->keep().begin(), patterns->keep().end());
  return HexOf(HashBytes(std::as_bytes(std::span(numbers))));
}

std::string Equipment::MachineFingerprint() const {
  return machine == nullptr ? request.FsmName() : HexOf(HashBytes(std::as_bytes(machine->words())));
}

}  // namespace taquin
