#include "solver/store/machine_shelf.h"

#include "fsmgen/generate.h"
#include "fsmgen/level_store.h"

namespace taquin {
namespace {

MachineSpec SpecOf(const MachineChoice& choice, Size size, Rule rule) {
  return {size, choice.depth, rule, kMoves, choice.states};
}

}  // namespace

const Machine* MachineShelf::Find(const MachineChoice& choice, Size size, Rule rule) const {
  static const Machine accept_all = Machine::AcceptAll();
  if (choice.kind == MachineChoice::Kind::kNone) return &accept_all;
  if (choice.kind == MachineChoice::Kind::kInMemory) return choice.in_memory.get();
  const auto found = machines_.find(KeyOf(choice, size, rule));
  return found != machines_.end() ? &found->second : nullptr;
}

absl::StatusOr<const Machine*> MachineShelf::Get(const MachineChoice& choice, Size size, Rule rule,
                                                 const BuildResources& allowed) {
  if (const Machine* found = Find(choice, size, rule)) return found;
  if (choice.kind == MachineChoice::Kind::kInMemory) return BadInput("the machine is null");
  TAQUIN_ASSIGN_OR_RETURN(Machine machine,
                          choice.kind == MachineChoice::Kind::kFile
                              ? LoadMachineWithin(choice.file, allowed.memory)
                              : CachedMachine(SpecOf(choice, size, rule), cache_, allowed));
  if (!machine.info().proven) {
    allowed.reporter->Note(
        absl::StrCat("warning: machine ", choice.name(),
                     " is unproven, so a solution may not be the shortest (see fsmgen verify)"));
  }
  bytes_ += machine.bytes();
  return &machines_.emplace(KeyOf(choice, size, rule), std::move(machine)).first->second;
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
