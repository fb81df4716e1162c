#pragma once

#include "solver/domain.h"

// How the heuristics of any domain are priced and fetched, through its Domain and the Store.
namespace taquin {

// The Costs of one run, as the store forecasts them. The run and the store must outlive this
// object.
class StoreCosts final : public Costs {
 public:
  StoreCosts(const Run& run, Store& store)
      : run_(run), domain_(DomainOf(run.instance)), store_(store) {}

  bool Has(const HeuristicChoice& heuristic, Direction ends) const override;
  Cost CostOf(const HeuristicChoice& heuristic, Direction ends) const override;
  Cost CostOf(const MachineChoice& machine) const override {
    return store_.CostOf(machine, BlankRecipe(run_.instance, run_.request));
  }
  std::optional<AnyHeuristic::Strength> StrengthOf(const HeuristicChoice& heuristic) const override;

 private:
  const Run& run_;
  const Domain& domain_;
  Store& store_;
};

// The key of a heuristic in the store, and the key under which its failures are noted.
std::string KeyOf(const HeuristicChoice& choice, const Instance& instance, Direction end);
std::string KindOf(const HeuristicChoice& choice, const Instance& instance);

// Gets a heuristic from memory, the cache's folder or a build. Requires a resolved choice that is
// not `auto`.
absl::StatusOr<Domain::SharedHeuristic> FetchHeuristic(const HeuristicChoice& choice,
                                                       const Instance& instance, Direction end,
                                                       Store& store, const Deadline& deadline = {});
// Gets the heuristic and the machine for one end of the search. Requires a request without `auto`
// or the default machine.
absl::StatusOr<LoadedConfiguration> FetchConfiguration(Search& search, Request request,
                                                       Direction end, Store& store,
                                                       const Deadline& deadline);

// Domain::Resolve for a domain that takes `auto`, `patterns=SIZE` or a
// file of abstractions. `read` turns such a file into the text that the choice then carries.
// `names` lists the built-in heuristics for messages.
absl::Status ResolveAbstractions(
    Run& run, Store& store, const char* names,
    const std::function<absl::StatusOr<std::string>(std::istream&)>& read);

// One level for each size: "4M" gives the heuristic "patterns=4M".
std::vector<Level> LevelsOfSizes(std::initializer_list<const char*> sizes);
// The machines of depth 2, of the usual depth, and of one between.
std::vector<MachineChoice> MachinesUpTo(int usual_depth);
// "hanoi_4_12-0123456789abcdef-best-4096", the name of a database's file before its extension.
std::string DatabaseStem(const std::string& puzzle_name, uint64_t fingerprint,
                         const std::string& which);

}  // namespace taquin
