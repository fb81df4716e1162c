#include "solver/permutation/puzzle_domain.h"

#include "engine/permutation/searches.h"
#include "solver/permutation/guide_shelf.h"
#include "solver/permutation/policy.h"

namespace taquin {
namespace {

class Puzzles final : public Domain {
 public:
  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction /*end*/,
                               KernelKind kernel) const override {
    return taquin::TaskOf(*instance.scrambled->puzzle, instance.scrambled->position(), kernel,
                          instance.scrambled->solvable());
  }
  Identity IdentityOf(const Instance& instance) const override {
    const Scrambled& scrambled = *instance.scrambled;
    Identity identity = {HexOf(instance.moves().fingerprint()), "", "", instance.GoalText(),
                         instance.StartText()};
    // What such a text means may change with the file, while the moves and the goals stay.
    if (scrambled.unspelt)
      identity.definition +=
          HexOf(HashBytes(std::as_bytes(std::span(scrambled.unspelt->position))));
    for (const Position& goal : instance.scrambled->puzzle->goals)
      identity.definition += HexOf(HashBytes(std::as_bytes(std::span(goal))));
    return identity;
  }
  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return one.permutation_puzzle() == other.permutation_puzzle();
  }
  MachineRecipe BlankRecipe(const Instance& instance, const Request& request) const override {
    return {{kNoBoard, 0, request.MachineRule()}, {instance.scrambled->puzzle->moves}};
  }

  absl::Status Resolve(Run& run, Store& store) const override {
    Request& request = run.request;
    const PermutationPuzzle& puzzle = *run.instance.permutation_puzzle();
    if (request.direction.value_or(Direction::kForward) != Direction::kForward)
      return BadInput("--direction is not for ", puzzle.name(),
                      ", whose search chooses the end at each node");
    request.GoBlindIfOnlyThatCan();
    if (!UsesHeuristic(request.algorithm)) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(request.heuristic,
                            store.shelf<GuideShelf>().Resolved(request.heuristic, puzzle));
    return absl::OkStatus();
  }
  Step NextStep(const Search& search, Store& store) const override {
    return NextPuzzleStep(search, store);
  }
  void NoteEffort(const Search& search, Store& store) const override {
    if (search.request().algorithm == Algorithm::kIda && search.request().heuristic.is_auto())
      store.shelf<GuideShelf>().SecondsSpentOn(*search.run.instance.permutation_puzzle()) +=
          search.seconds;
  }

  absl::StatusOr<LoadedConfiguration> Fetch(Search& search, Request request, Direction /*end*/,
                                            Store& store, const Deadline& deadline) const override {
    LoadedConfiguration loaded = {.request = std::move(request)};
    TAQUIN_RETURN_IF_ERROR(
        store.AddMachine(loaded, BlankRecipe(search.run.instance, loaded.request), deadline));
    if (!UsesHeuristic(loaded.request.algorithm)) return loaded;
    const HeuristicChoice& choice = loaded.request.heuristic;
    const PermutationPuzzle& puzzle = *search.run.instance.permutation_puzzle();
    GuideShelf& shelf = store.shelf<GuideShelf>();
    TAQUIN_ASSIGN_OR_RETURN(loaded.guide, shelf.Get(choice, puzzle, loaded.machine, deadline));
    TAQUIN_ASSIGN_OR_RETURN(const GuideShelf::Tables tables, shelf.TablesOf(choice, puzzle));
    // Its name has the file's stem, which may differ for the same puzzle.
    for (const auto& table : tables)
      loaded.heuristic_contents +=
          HexOf(HashOfText(table->name.substr(table->name.find('-')) + table->Describe()));
    return loaded;
  }

  bool HasTables(const Instance& instance, const Request& request, Store& store) const override {
    return !UsesHeuristic(request.algorithm) ||
           store.shelf<GuideShelf>().Has(request.heuristic, *instance.permutation_puzzle());
  }
  absl::Status AddTables(const Instance& instance, const LoadedConfiguration& loaded, Store& store,
                         Inventory& inventory) const override {
    if (loaded.heuristic_contents.empty()) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(const GuideShelf::Tables tables,
                            store.shelf<GuideShelf>().TablesOf(loaded.request.heuristic,
                                                               *instance.permutation_puzzle()));
    for (const auto& table : tables) {
      if (!inventory.contains(table->name))
        inventory[table->name] = {HexOf(table->Hash()), table->bytes()};
    }
    return absl::OkStatus();
  }
  int Estimate(const Instance& instance, const LoadedConfiguration& loaded) const override {
    return dynamic_cast<const PuzzleGuide&>(*loaded.guide).Estimate(instance.scrambled->position());
  }

  // The scramble, undone.
  std::optional<KnownLength> SomeLength(const Instance& instance) const override {
    const Scrambled& scrambled = *instance.scrambled;
    if (scrambled.unspelt || scrambled.puzzle->moves->FirstWithoutInverse()) return std::nullopt;
    return KnownLength{static_cast<int>(scrambled.moves.size()), false};
  }
};

}  // namespace

const Domain& PuzzleDomain() {
  return MadeOnce([] { return Puzzles(); });
}

absl::StatusOr<const Machine*> Store::Get(const MachineChoice& machine,
                                          const PermutationPuzzle& puzzle) {
  return MachineFor(machine, {{kNoBoard}, {puzzle.moves}});
}

}  // namespace taquin
