// The domains that the solver knows.
#include <nlohmann/json.hpp>

#include "solver/permutation/puzzle_domain.h"
#include "solver/tiles/tile_domain.h"

namespace taquin {

const Domain& DomainOf(const Instance& instance) {
  return instance.scrambled ? PuzzleDomain() : TileDomain();
}

nlohmann::json JsonOf(const Instance& instance) {
  if (!instance.scrambled) {
    const auto& [start, goal] = instance.puzzle;
    return {{"id", instance.id},
            {"width", start.size.width},
            {"start", start.tiles},
            {"goal", goal.tiles}};
  }
  const PermutationPuzzle& puzzle = *instance.scrambled->puzzle;
  const std::optional<bool> solvable = instance.scrambled->solvable();
  return {{"id", instance.id},
          {"puzzle", puzzle.name()},
          {"names", puzzle.moves->names()},
          {"moves", puzzle.moves->moves()},
          {"goals", puzzle.goals},
          {"start", instance.scrambled->position()},
          {"solvable", solvable ? nlohmann::json(*solvable) : nlohmann::json()}};
}

Instance InstanceFromJson(const nlohmann::json& json) {
  const std::vector<uint8_t> start = json.at("start");
  if (!json.contains("puzzle")) {
    const int width = json.at("width");
    const Size size = {width, static_cast<int>(start.size()) / width};
    return {.id = json.at("id"), .puzzle = {{size, start}, {size, json.at("goal")}}};
  }
  const auto puzzle = PermutationPuzzle::Make(json.at("puzzle"), json.at("moves"), json.at("names"),
                                              json.at("goals"));
  Scrambled::Unspelt state = {"", start, std::nullopt};
  if (!json.at("solvable").is_null()) state.solvable = json.at("solvable").get<bool>();
  return {.id = json.at("id"), .scrambled = Scrambled{puzzle.value(), {}, std::move(state)}};
}

}  // namespace taquin
