#include "solver/heuristics.h"

#include <absl/strings/ascii.h>

#include "formats/text_input.h"

namespace taquin {

std::string KeyOf(const HeuristicChoice& choice, const Instance& instance, Direction end) {
  return absl::StrCat(choice.name(), "\n", choice.partitions(), "\n", choice.candidates(), "\n",
                      DomainOf(instance).GoalKey(instance, end));
}

std::string KindOf(const HeuristicChoice& choice, const Instance& instance) {
  return absl::StrCat(choice.name(), "\n", instance.SizeText(), "\n",
                      instance.moves().fingerprint());
}

bool StoreCosts::Has(const HeuristicChoice& heuristic, Direction ends) const {
  if (ends == Direction::kAuto)
    return Has(heuristic, Direction::kForward) && Has(heuristic, Direction::kBackward);
  return !heuristic.awaits_board() &&
         store_.databases()->FindHeuristic(KeyOf(heuristic, run_.instance, ends));
}

Cost StoreCosts::CostOf(const HeuristicChoice& heuristic, Direction ends) const {
  if (!heuristic.uses_tables() || Has(heuristic, ends)) return {};
  return store_.failures().Corrected(KindOf(heuristic, run_.instance),
                                     domain_.CostOf(heuristic, run_.instance, ends, store_));
}

std::optional<AnyHeuristic::Strength> StoreCosts::StrengthOf(
    const HeuristicChoice& heuristic) const {
  return store_.StrengthOf(KeyOf(heuristic, run_.instance, Direction::kForward));
}

absl::StatusOr<Domain::SharedHeuristic> FetchHeuristic(const HeuristicChoice& choice,
                                                       const Instance& instance, Direction end,
                                                       Store& store, const Deadline& deadline) {
  assert(!choice.is_auto() && instance.error.ok() && end != Direction::kAuto);
  const std::string key = KeyOf(choice, instance, end);
  if (auto held = store.databases()->FindHeuristic(key)) return held;
  const Stopwatch clock;
  const absl::StatusOr<Domain::SharedHeuristic> made = DomainOf(instance).MakeHeuristic(
      choice, instance, end, store, store.Allowing(store.DatabaseBudget(), deadline));
  store.failures().Note(KindOf(choice, instance), made.status(), clock.seconds());
  TAQUIN_RETURN_IF_ERROR(made.status());
  store.KeepHeuristic(key, *made);
  return *made;
}

absl::StatusOr<LoadedConfiguration> FetchConfiguration(Search& search, Request request,
                                                       Direction end, Store& store,
                                                       const Deadline& deadline) {
  const Instance& instance = search.run.instance;
  LoadedConfiguration loaded = {.request = std::move(request)};
  HeuristicChoice& choice = loaded.request.heuristic;
  if (choice.awaits_board() && choice.name() == search.chosen_for && search.chosen.contains(end))
    choice = choice.With(search.chosen[end]);
  if (UsesHeuristic(loaded.request.algorithm)) {
    TAQUIN_ASSIGN_OR_RETURN(loaded.heuristic,
                            FetchHeuristic(choice, instance, end, store, deadline));
  }
  const MachineRecipe blank = BlankRecipe(instance, loaded.request);
  absl::Status added = store.AddMachine(loaded, blank, deadline);
  if (absl::IsResourceExhausted(added) && store.databases()->EvictDownTo(0))
    added = store.AddMachine(loaded, blank, deadline);
  TAQUIN_RETURN_IF_ERROR(added);
  if (loaded.heuristic)
    TAQUIN_RETURN_IF_ERROR(search.domain().Specialise(loaded, search, end, store, deadline));
  return loaded;
}

absl::Status ResolveAbstractions(
    Run& run, Store& store, const char* names,
    const std::function<absl::StatusOr<std::string>(std::istream&)>& read) {
  Request& request = run.request;
  request.GoBlindIfOnlyThatCan();
  HeuristicChoice& choice = request.heuristic;
  if (!UsesHeuristic(request.algorithm) || choice.is_auto() || !choice.partitions().empty())
    return absl::OkStatus();
  if (choice.kind() == HeuristicChoice::Kind::kPatterns) return choice.table_bytes().status();
  const auto read_file = [&]() -> absl::StatusOr<std::string> {
    if (std::error_code ignored;
        !request.HeuristicIsFile() || !std::filesystem::exists(choice.name(), ignored))
      return BadInput("--heuristic ", Quoted(choice.name()), " is not for ",
                      run.instance.SizeText(), ", which takes ", names,
                      " or the file of an abstraction");
    TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(choice.name()));
    return read(*file);
  };
  TAQUIN_ASSIGN_OR_RETURN(std::string text,
                          store.ReadOnce(KindOf(choice, run.instance), read_file));
  choice = choice.With(std::move(text));
  return absl::OkStatus();
}

std::vector<Level> LevelsOfSizes(std::initializer_list<const char*> sizes) {
  std::vector<Level> levels;
  for (const char* size : sizes)
    levels.push_back({HeuristicChoice::Named(absl::StrCat("patterns=", size))});
  return levels;
}

std::vector<MachineChoice> MachinesUpTo(int usual_depth) {
  std::vector<MachineChoice> machines;
  for (const int depth : {2, (3 + usual_depth) / 2, usual_depth}) {
    if (machines.empty() || machines.back().depth < depth)
      machines.push_back(MachineChoice::OfDepth(depth));
  }
  return machines;
}

std::string DatabaseStem(const std::string& puzzle_name, uint64_t fingerprint,
                         const std::string& which) {
  std::string stem = puzzle_name.substr(0, std::min<size_t>(40, puzzle_name.find_first_of(" .")));
  std::ranges::replace_if(stem, std::not_fn(absl::ascii_isalnum), '_');
  return absl::StrCat(stem, "-", HexOf(fingerprint), "-", which);
}

}  // namespace taquin
