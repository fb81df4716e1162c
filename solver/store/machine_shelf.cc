#include "solver/store/machine_shelf.h"

#include "engine/base/process_lock.h"
#include "fsmgen/generate.h"
#include "fsmgen/level_store.h"
#include "fsmgen/permutation/generate.h"

namespace taquin {
namespace {

MachineSpec SpecOf(const MachineChoice& choice, Size size, Rule rule) {
  return {size, choice.depth, rule, kMoves, choice.states};
}

absl::StatusOr<Machine> MakePuzzleMachine(const MachineChoice& choice,
                                          const std::shared_ptr<const MoveSet>& moves,
                                          const Cache& cache, const BuildResources& allowed) {
  if (choice.kind == MachineChoice::Kind::kNone) return Machine::AcceptAll(moves);
  if (choice.kind == MachineChoice::Kind::kParent) return ParentMachine(moves);
  if (choice.kind == MachineChoice::Kind::kFile)
    return LoadMachineWithin(choice.file, allowed.memory);
  if (choice.kind == MachineChoice::Kind::kDepth)
    return CachedPuzzleMachine({moves}, choice.depth, cache, allowed);
  return BadInput("a budget of states is for sliding tiles; give a depth");
}

absl::StatusOr<const Machine*> IfFor(const MoveSet* moves, const Machine* machine,
                                     const MachineChoice& choice) {
  if (machine == nullptr) return BadInput("the machine is null");
  const absl::Status status = CheckMachineIsFor(*machine, moves);
  if (!status.ok()) return At(choice.name(), status);
  return machine;
}

}  // namespace

const Machine* MachineShelf::Find(const MachineChoice& choice, Size size, Rule rule) const {
  if (choice.kind == MachineChoice::Kind::kNone)
    return &MadeOnce([] { return Machine::AcceptAll(); });
  if (choice.kind == MachineChoice::Kind::kInMemory) return choice.in_memory.get();
  const auto found = machines_.find(KeyOf(choice, size, rule));
  return found != machines_.end() ? &found->second : nullptr;
}

absl::StatusOr<const Machine*> MachineShelf::Get(const MachineChoice& choice, Size size, Rule rule,
                                                 const BuildResources& allowed) {
  const Machine* const found = Find(choice, size, rule);
  if (found != nullptr || choice.kind == MachineChoice::Kind::kInMemory)
    return IfFor(nullptr, found, choice);
  TAQUIN_ASSIGN_OR_RETURN(Machine machine,
                          choice.kind == MachineChoice::Kind::kFile
                              ? LoadMachineWithin(choice.file, allowed.memory)
                              : CachedMachine(SpecOf(choice, size, rule), cache_, allowed));
  TAQUIN_RETURN_IF_ERROR(IfFor(nullptr, &machine, choice).status());
  if (!machine.info().proven) {
    allowed.reporter->Note(
        absl::StrCat("warning: machine ", choice.name(),
                     " is unproven, so a solution may not be the shortest (see fsmgen verify)"));
  }
  bytes_ += machine.bytes();
  return &machines_.emplace(KeyOf(choice, size, rule), std::move(machine)).first->second;
}

absl::StatusOr<const Machine*> MachineShelf::Get(const MachineChoice& choice,
                                                 const std::shared_ptr<const MoveSet>& moves,
                                                 const BuildResources& allowed) {
  if (choice.kind == MachineChoice::Kind::kInMemory)
    return IfFor(moves.get(), choice.in_memory.get(), choice);
  const std::pair key = {choice, moves->fingerprint()};
  if (const auto found = of_puzzles_.find(key); found != of_puzzles_.end()) return &found->second;
  TAQUIN_ASSIGN_OR_RETURN(Machine machine, MakePuzzleMachine(choice, moves, cache_, allowed));
  TAQUIN_RETURN_IF_ERROR(IfFor(moves.get(), &machine, choice).status());
  bytes_ += machine.bytes();
  return &of_puzzles_.emplace(key, std::move(machine)).first->second;
}

Cost MachineShelf::CostOf(const MachineChoice& choice, Size size, Rule rule, int threads) const {
  if (Find(choice, size, rule) != nullptr) return {};
  const MachineSpec spec = SpecOf(choice, size, rule);
  const bool generated = choice.is_generated();
  std::error_code missing;
  const uint64_t bytes = std::filesystem::file_size(
      generated ? cache_.PathOf(MachineFileName(spec)).string() : choice.file, missing);
  if (!missing) return {static_cast<double>(bytes) / kLoadBytesPerSecond};
  if (!generated || spec.depth > Word::kMaxLength) return {};
  const double seconds = GenerationSeconds(spec, threads);
  return {seconds, seconds};
}

}  // namespace taquin
