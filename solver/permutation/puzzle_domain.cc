#include "solver/permutation/puzzle_domain.h"

#include "engine/permutation/searches.h"
#include "formats/permutation/abstraction_reader.h"
#include "fsmgen/permutation/word_growth.h"
#include "solver/json_forms.h"
#include "solver/permutation/puzzle_menu.h"
#include "solver/permutation/puzzle_survey.h"
#include "solver/policy/escalation.h"

namespace taquin {
namespace {

class Puzzles final : public Domain {
 public:
  std::string_view name() const override { return "permutation"; }
  const Survey& survey() const override { return PuzzleSurvey(); }
  nlohmann::json ToJson(const Instance& instance) const override {
    const PermutationPuzzle& puzzle = PermutationPuzzleIn(instance);
    return {puzzle.moves->puzzle_name(),
            puzzle.moves->moves(),
            puzzle.moves->names(),
            puzzle.goals,
            ScrambledIn(instance).position(),
            JsonOf(ScrambledIn(instance).solvable())};
  }
  Instance FromJson(const nlohmann::json& json) const override {
    const auto puzzle = PermutationPuzzle::Make(json.at(0), json.at(1), json.at(2), json.at(3));
    return InstanceOf(Scrambled{
        puzzle.value(), {}, Scrambled::Unspelt{"", json.at(4), KnownFromJson(json.at(5))}});
  }

  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction /*end*/,
                               KernelKind kernel) const override {
    return taquin::TaskOf(*ScrambledIn(instance).puzzle, ScrambledIn(instance).position(), kernel,
                          ScrambledIn(instance).solvable());
  }
  Identity IdentityOf(const Instance& instance) const override {
    const Scrambled& scrambled = ScrambledIn(instance);
    Identity identity = {HexOf(instance.moves().fingerprint()), "", "", instance.GoalText(),
                         instance.StartText()};
    // What such a text means may change with the file, while the moves and the goals stay.
    if (scrambled.unspelt)
      identity.definition +=
          HexOf(HashBytes(std::as_bytes(std::span(scrambled.unspelt->position))));
    for (const Position& goal : ScrambledIn(instance).puzzle->goals)
      identity.definition += HexOf(HashBytes(std::as_bytes(std::span(goal))));
    return identity;
  }
  std::string GoalKey(const Instance& instance, Direction /*end*/) const override {
    return absl::StrCat("p", instance.moves().fingerprint(), " ",
                        PermutationPuzzleIn(instance).Hash());
  }
  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return &PermutationPuzzleIn(one) == &PermutationPuzzleIn(other);
  }

  absl::Status Resolve(Run& run, Store& store) const override {
    const PermutationPuzzle& puzzle = PermutationPuzzleIn(run.instance);
    if (run.request.heuristic.kind() == HeuristicChoice::Kind::kGap &&
        UsesHeuristic(run.request.algorithm)) {
      // This may run beside a search, so it keeps away from the store's PuzzleHeuristics.
      const auto check = [&]() -> absl::StatusOr<std::string> {
        TAQUIN_RETURN_IF_ERROR(GapHeuristic::Make(puzzle).status());
        return "";
      };
      return store.ReadOnce(KindOf(run.request.heuristic, run.instance), check).status();
    }
    return ResolveAbstractions(
        run, store, "auto, patterns=SIZE, gap",
        [&](std::istream& file) -> absl::StatusOr<std::string> {
          TAQUIN_ASSIGN_OR_RETURN(
              const PointColours tables,
              ReadAbstractions(file, run.request.heuristic.name(), *VocabularyOf(puzzle)));
          return TextOfColours(tables);
        });
  }
  Step NextStep(const Search& search, const Costs& costs, Store& store) const override {
    return PlanStep(PuzzleMenu(search, costs, store));
  }
  HeuristicChoice UsualHeuristic(const Instance& instance) const override {
    const auto gaps = GapHeuristic::Make(PermutationPuzzleIn(instance));
    return HeuristicChoice::Named(gaps.ok() && (*gaps)->parted == 1 ? "gap" : "patterns=12M");
  }
  std::vector<MachineChoice> UsualMachines(const Instance& instance) const override {
    return MachinesUpTo(
        WordGrowth(*PermutationPuzzleIn(instance).moves, Rule::kShortlex).UsualDepth());
  }

  absl::StatusOr<SharedHeuristic> MakeHeuristic(const HeuristicChoice& choice,
                                                const Instance& instance, Direction /*end*/,
                                                Store& store,
                                                const BuildResources& allowed) const override {
    return store.StateOf<PuzzleHeuristics>().Make(choice, PermutationPuzzleIn(instance), allowed);
  }
  Cost CostOf(const HeuristicChoice& choice, const Instance& instance, Direction /*ends*/,
              Store& store) const override {
    return store.StateOf<PuzzleHeuristics>().CostOf(choice, PermutationPuzzleIn(instance));
  }
  absl::Status Specialise(LoadedConfiguration& loaded, Search& search, Direction end, Store& store,
                          const Deadline& /*deadline*/) const override {
    const auto patterns = std::dynamic_pointer_cast<const PermutationPatterns>(loaded.heuristic);
    if (!patterns || loaded.machine == nullptr) return absl::OkStatus();
    const std::string key = absl::StrCat(KeyOf(loaded.request.heuristic, search.run.instance, end),
                                         " ", loaded.machine->serial());
    if ((loaded.heuristic = store.databases()->FindHeuristic(key))) return absl::OkStatus();
    loaded.heuristic =
        std::make_shared<const PermutationPatterns>(patterns->ForMachine(*loaded.machine));
    store.databases()->KeepHeuristic(key, loaded.heuristic);
    return absl::OkStatus();
  }
  int Estimate(const Instance& instance, const AnyHeuristic& heuristic) const override {
    return dynamic_cast<const PermutationHeuristic&>(heuristic).Estimate(
        ScrambledIn(instance).position());
  }

  std::optional<DatabaseFormat> database_format() const override {
    return PuzzleHeuristics::Format();
  }
  std::string Describe(const PatternDatabase& database, const Instance& instance,
                       Store& store) const override {
    return store.StateOf<PuzzleHeuristics>().Describe(dynamic_cast<const DistanceTable&>(database),
                                                      PermutationPuzzleIn(instance));
  }

  // The scramble, undone.
  std::optional<KnownLength> SomeLength(const Instance& instance) const override {
    const Scrambled& scrambled = ScrambledIn(instance);
    if (scrambled.unspelt || scrambled.puzzle->moves->FirstWithoutInverse()) return std::nullopt;
    return KnownLength{static_cast<int>(scrambled.moves.size()), false};
  }
};

}  // namespace

const Domain& PuzzleDomain() {
  return MadeOnce([] { return Puzzles(); });
}

}  // namespace taquin
