#include "solver/store/store.h"

#include "fsmgen/generate.h"

namespace taquin {
namespace {

using ChoiceKind = MachineChoice::Kind;

// A list may bring a new goal with each position, so what is kept by goal is bounded.
constexpr size_t kMostGoalsKept = 1024;

// On a board, the machine of depth 2 has no other words than those of parent pruning.
MachineChoice Plain(const MachineChoice& choice, const MachineRecipe& blank) {
  return choice.kind == ChoiceKind::kParent && blank.puzzle.space().on_board()
             ? MachineChoice::OfDepth(2)
             : choice;
}

// Whether the choice is parent pruning over few moves: the last resort, which no budget refuses.
bool IsTrifling(const MachineChoice& choice, const MachineRecipe& blank) {
  constexpr int kFewMoves = 256;
  return choice.kind == ChoiceKind::kParent && blank.puzzle.space().size() <= kFewMoves;
}

MachineRecipe RecipeOf(const MachineChoice& choice, MachineRecipe blank) {
  if (choice.kind == ChoiceKind::kParent)
    return {{.depth = 2, .rule = Rule::kParent}, blank.puzzle};
  blank.spec.depth = choice.depth;
  blank.spec.max_states = choice.states;
  blank.puzzle.commuting = !choice.words_only;
  return blank;
}

std::string KeyOf(const MachineChoice& choice, const MachineRecipe& blank) {
  if (choice.is_generated()) return RecipeOf(choice, blank).FileName();
  return absl::StrCat(static_cast<int>(choice.kind), " ",
                      choice.in_memory ? HexOf(choice.in_memory->Hash()) : choice.file, " ",
                      blank.puzzle.space().fingerprint(), choice.words_only ? " words" : "");
}

// Whether the machine was built for the same moves in another order. An unsuitable machine is an
// error.
absl::StatusOr<bool> NeedsReordering(const Machine& machine, const MachineChoice& choice,
                                     const MoveSpace& moves) {
  if (choice.words_only && machine.puzzle().has_commuting_rule())
    return BadInput(choice.name(), " has the rule for commuting moves; build it with --words-only");
  const absl::Status status = At(choice.name(), CheckMachineIsFor(machine, moves));
  if (status.ok()) return false;
  if (!std::ranges::is_permutation(machine.space().effects(), moves.effects())) return status;
  // The search and the machine must agree on which run of free moves is the least.
  if (moves.has_free_moves())
    return BadInput(choice.name(),
                    " was built with another --order, which is not safe with moves of cost 0");
  return true;
}

absl::StatusOr<Machine> MakeMachine(const MachineChoice& choice, const MachineRecipe& blank,
                                    const Cache& cache, const BuildResources& allowed) {
  if (choice.is_generated()) return LoadOrBuildMachine(RecipeOf(choice, blank), cache, allowed);
  if (choice.kind == ChoiceKind::kNone) return Machine::AcceptAllOf(blank.puzzle);
  if (choice.kind == ChoiceKind::kParent)
    return BuildMachine(RecipeOf(choice, blank),
                        IsTrifling(choice, blank) ? BuildResources{.threads = 1} : allowed);
  if (choice.in_memory) return choice.in_memory->InOrderOf(blank.puzzle);
  TAQUIN_ASSIGN_OR_RETURN(Machine machine, LoadMachineWithin(choice.file, allowed.memory));
  TAQUIN_ASSIGN_OR_RETURN(const bool reorders,
                          NeedsReordering(machine, choice, blank.puzzle.space()));
  return reorders ? machine.InOrderOf(blank.puzzle) : std::move(machine);
}

}  // namespace

absl::StatusOr<const Machine*> Store::MachineFor(const MachineChoice& asked,
                                                 const MachineRecipe& blank,
                                                 const Deadline& deadline) {
  const MachineChoice choice = Plain(asked, blank);
  if (choice.kind == ChoiceKind::kDefault) return BadInput("the machine is left open");
  if (choice.kind == ChoiceKind::kInMemory) {
    if (!choice.in_memory) return BadInput("the machine is null");
    TAQUIN_ASSIGN_OR_RETURN(const bool reorders,
                            NeedsReordering(*choice.in_memory, choice, blank.puzzle.space()));
    if (!reorders) return choice.in_memory.get();
  }
  const std::string key = KeyOf(choice, blank);
  const std::lock_guard lock(mutex_);
  if (const auto found = machines_.find(key); found != machines_.end()) return &found->second;
  const Stopwatch clock;
  absl::StatusOr<Machine> machine =
      MakeMachine(choice, blank, cache(), Allowing(spare_bytes(), deadline));
  machine_failures_.Note(key, machine.status(), clock.seconds());
  TAQUIN_RETURN_IF_ERROR(machine.status());
  if (!machine->info().proven)
    NoteOnce(
        absl::StrCat("warning: machine ", choice.name(),
                     " is unproven, so a solution may not be the shortest (see fsmgen verify)"));
  if (choice.kind != ChoiceKind::kNone) machine_bytes_ += machine->bytes();
  return &machines_.emplace(key, *std::move(machine)).first->second;
}

absl::Status Store::AddMachine(LoadedConfiguration& loaded, const MachineRecipe& blank,
                               const Deadline& deadline) {
  Request& request = loaded.request;
  if (!request.UsesMachine()) return absl::OkStatus();
  request.duplicates = Plain(*request.machine(), blank);
  TAQUIN_ASSIGN_OR_RETURN(loaded.machine, MachineFor(*request.machine(), blank, deadline));
  return absl::OkStatus();
}

absl::StatusOr<std::string> Store::FingerprintOf(const MachineChoice& choice,
                                                 const MachineRecipe& blank) {
  const std::lock_guard lock(mutex_);
  TAQUIN_ASSIGN_OR_RETURN(const Machine* machine, MachineFor(choice, blank));
  std::string& known = fingerprints_[machine];
  if (known.empty() || choice.in_memory) known = LoadedConfiguration::FingerprintOf(*machine);
  return known;
}

Cost Store::CostOf(const MachineChoice& asked, const MachineRecipe& blank) const {
  const MachineChoice choice = Plain(asked, blank);
  const bool is_built =
      choice.is_generated() || (choice.kind == ChoiceKind::kParent && !IsTrifling(choice, blank));
  if (!is_built && choice.kind != ChoiceKind::kFile) return {};
  const std::string key = KeyOf(choice, blank);
  const std::lock_guard lock(mutex_);
  if (machines_.contains(key)) return {};
  std::error_code missing;
  const uint64_t bytes = std::filesystem::file_size(
      choice.is_generated() ? cache().PathOf(key).string() : choice.file, missing);
  if (!missing)
    return machine_failures_.Corrected(key, {static_cast<double>(bytes) / kLoadBytesPerSecond});
  if (!is_built) return {};
  const auto [forecast, is_new] = forecasts_.try_emplace(key);
  double& seconds = forecast->second;
  if (is_new) seconds = BuildSeconds(RecipeOf(choice, blank), resources_.threads);
  return machine_failures_.Corrected(key, {seconds, seconds});
}

void Store::KeepHeuristic(const std::string& key,
                          const std::shared_ptr<const AnyHeuristic>& heuristic) {
  databases_->KeepHeuristic(key, heuristic);
  if (strengths_.size() >= kMostGoalsKept) strengths_.clear();
  strengths_[key] = heuristic->strength();
}

std::optional<AnyHeuristic::Strength> Store::StrengthOf(const std::string& key) const {
  const auto known = strengths_.find(key);
  return known != strengths_.end() ? std::optional(known->second) : std::nullopt;
}

Cost Store::CostOfDatabase(const std::string& name,
                           const std::function<std::pair<double, uint64_t>()>& forecast) const {
  constexpr double kOpeningSeconds = 1e-4;
  if (databases_->Holds(name)) return {};
  if (const std::optional<uint64_t> bytes = databases_->BytesOnDisk(name))
    return {kOpeningSeconds + static_cast<double>(*bytes) / kLoadBytesPerSecond, 0,
            *bytes <= DatabaseBudget()};
  const auto [seconds, memory] = forecast();
  return {kOpeningSeconds + seconds, seconds, memory <= DatabaseBudget()};
}

Experience& Store::ExperienceOf(const std::string& goal_key) {
  if (experience_.size() >= kMostGoalsKept && !experience_.contains(goal_key)) experience_.clear();
  return experience_[goal_key];
}

absl::StatusOr<std::string> Store::ReadOnce(
    const std::string& key, const std::function<absl::StatusOr<std::string>()>& read) {
  const std::lock_guard lock(mutex_);
  if (const auto found = files_.find(key); found != files_.end()) return found->second;
  TAQUIN_ASSIGN_OR_RETURN(const std::string text, read());
  return files_[key] = text;
}

void Store::Clear() {
  const std::lock_guard lock(mutex_);
  machines_.clear();
  fingerprints_.clear();
  machine_bytes_ = 0;
  failures_ = machine_failures_ = {};
}

void Store::NoteOnce(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (noted_.insert(text).second) resources_.reporter->Note(text);
}

}  // namespace taquin
