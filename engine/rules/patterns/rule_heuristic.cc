#include "engine/rules/patterns/rule_heuristic.h"

namespace taquin {
namespace {

uint64_t HashOfValue(const CostTable& table, size_t variable, size_t value) {
  const std::vector<int>& colours =
      table.abstraction().colours[table.definition().variables[variable]];
  const bool counts = table.abstraction().sees[variable] && value < colours.size();
  return counts ? HashOfColour(variable, colours[value]) : 0;
}

}  // namespace

RuleHeuristic::RuleHeuristic(const RulePuzzle& puzzle, const Tables& tables)
    : contents_(puzzle.contents()) {
  const PackedRules& packed = puzzle.packed();
  for (const std::shared_ptr<const CostTable>& table : tables) {
    View& view = views_.emplace_back(View{table});
    for (const PackedRules::Chunk& chunk : packed.chunks()) {
      std::array<uint64_t, 256> hashes{};
      for (size_t contents = 0; contents <= chunk.field.mask; ++contents) {
        for (size_t variable = chunk.first; variable < chunk.end; ++variable)
          hashes[contents] ^=
              HashOfValue(*table, variable, packed.ValueIn(chunk, contents, variable));
      }
      if (hashes != decltype(hashes){}) view.chunks.emplace_back(chunk.field, hashes);
    }
  }
}

AnyHeuristic::Databases RuleHeuristic::databases() const {
  Databases all;
  for (const View& view : views_) all.push_back(view.table);
  return all;
}

std::string RuleHeuristic::Fingerprint() const {
  std::string all;
  for (const View& view : views_) all += HexOf(HashOfText(view.table->abstraction().Encode()));
  return all;
}

int RuleHeuristic::EstimateOf(const Values& values) const {
  int most = 0;
  for (const View& view : views_) {
    uint64_t hash = 0;
    for (size_t variable = 0; variable < values.size(); ++variable)
      hash ^= HashOfValue(*view.table, variable, values[variable]);
    most = std::max(most, view.table->CostAt(view.table->SlotOf(hash)));
  }
  return most;
}

}  // namespace taquin
