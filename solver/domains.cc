// The domains that the solver knows.
#include <nlohmann/json.hpp>

#include "solver/permutation/puzzle_domain.h"
#include "solver/rules/rule_domain.h"
#include "solver/tiles/tile_domain.h"

namespace taquin {
namespace {

const Domain& DomainNamed(std::string_view name) {
  const auto found = std::ranges::find(AllDomains(), name, &Domain::name);
  assert(found != AllDomains().end());
  return **found;
}

}  // namespace

std::span<const Domain* const> AllDomains() {
  return MadeOnce([] { return std::array{&TileDomain(), &PuzzleDomain(), &RuleDomain()}; });
}

const Domain& DomainOf(const Instance& instance) {
  return DomainNamed(instance.position->domain());
}

const Survey& Domain::survey() const {
  return MadeOnce([] { return Survey(); });
}

MachineRecipe BlankRecipe(const Instance& instance, const Request& request) {
  auto [spec, puzzle] = instance.position->ForMachine(instance);
  spec.rule = request.MachineRule();
  return {spec, std::move(puzzle)};
}

nlohmann::json JsonOf(const Instance& instance) {
  return {{"id", instance.id},
          {"domain", instance.position->domain()},
          {"position", DomainOf(instance).ToJson(instance)}};
}

Instance InstanceFromJson(const nlohmann::json& json) {
  Instance instance =
      DomainNamed(json.at("domain").get<std::string>()).FromJson(json.at("position"));
  instance.id = json.at("id");
  return instance;
}

}  // namespace taquin
