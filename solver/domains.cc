// The domains that the solver knows.
#include <nlohmann/json.hpp>

#include "solver/permutation/puzzle_domain.h"
#include "solver/rules/rule_domain.h"
#include "solver/tiles/tile_domain.h"

namespace taquin {

std::span<const Domain* const> AllDomains() {
  return MadeOnce([] { return std::array{&TileDomain(), &PuzzleDomain(), &RuleDomain()}; });
}

const Domain& DomainOf(const Instance& instance) {
  if (instance.rule_start) return RuleDomain();
  return instance.scrambled ? PuzzleDomain() : TileDomain();
}

nlohmann::json JsonOf(const Instance& instance) {
  const auto json_of = [](std::optional<bool> known) {
    return known ? nlohmann::json(*known) : nlohmann::json();
  };
  if (instance.rule_start) {
    const auto& [puzzle, values, solvable] = *instance.rule_start;
    return {{"id", instance.id},
            {"puzzle", puzzle->puzzle_name()},
            {"rules", puzzle->definition().Encode()},
            {"start", values},
            {"solvable", json_of(solvable)}};
  }
  if (!instance.scrambled) {
    const auto& [start, goal] = instance.puzzle;
    return {{"id", instance.id},
            {"width", start.size.width},
            {"start", start.tiles},
            {"goal", goal.tiles}};
  }
  const PermutationPuzzle& puzzle = *instance.scrambled->puzzle;
  return {{"id", instance.id},
          {"puzzle", puzzle.moves->puzzle_name()},
          {"names", puzzle.moves->names()},
          {"moves", puzzle.moves->moves()},
          {"goals", puzzle.goals},
          {"start", instance.scrambled->position()},
          {"solvable", json_of(instance.scrambled->solvable())}};
}

Instance InstanceFromJson(const nlohmann::json& json) {
  const std::vector<uint8_t> start = json.at("start");
  if (!json.contains("puzzle")) {
    const int width = json.at("width");
    const Size size = {width, static_cast<int>(start.size()) / width};
    return {.id = json.at("id"), .puzzle = {{size, start}, {size, json.at("goal")}}};
  }
  std::optional<bool> solvable;
  if (!json.at("solvable").is_null()) solvable = json.at("solvable").get<bool>();
  if (json.contains("rules")) {
    const auto rules = RulePuzzle::Decode(json.at("puzzle"), json.at("rules"));
    return {.id = json.at("id"),
            .rule_start = std::make_shared<RuleStart>(RuleStart{rules.value(), start, solvable})};
  }
  const auto puzzle = PermutationPuzzle::Make(json.at("puzzle"), json.at("moves"), json.at("names"),
                                              json.at("goals"));
  return {.id = json.at("id"),
          .scrambled = Scrambled{puzzle.value(), {}, Scrambled::Unspelt{"", start, solvable}}};
}

Instance InstanceOf(const AnyPuzzle& puzzle) {
  if (puzzle.rules) return {.rule_start = std::make_shared<RuleStart>(RuleStart{puzzle.rules})};
  return puzzle.permutation ? Instance{.scrambled = Scrambled{puzzle.permutation}} : Instance();
}

}  // namespace taquin
