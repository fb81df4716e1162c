#include "fsmgen/level_store.h"

#include <algorithm>

#include "fsmgen/permutation/generate.h"

namespace taquin {
namespace {

constexpr FileKind kLevelFile = {"TAQUINLV", "generator level", 1};

MachineSpec AtDepth(MachineSpec spec, int depth) {
  spec.depth = depth;
  return spec;
}

}  // namespace

std::string MachineFileName(const MachineSpec& spec) {
  return absl::StrCat(ToString(spec.size), "-", kRuleNames[spec.rule], "-", ToString(spec.order),
                      spec.depth > 0 || spec.max_states == 0 ? absl::StrCat("-", spec.depth) : "",
                      spec.max_states > 0 ? absl::StrCat("-", spec.max_states, "states") : "",
                      ".fsm");
}

std::string MachineFileName(const Machine& machine) {
  return machine.puzzle().moves != nullptr
             ? PuzzleMachineFileName(machine.puzzle(), machine.info().spec.depth)
             : MachineFileName(machine.info().spec);
}

bool Serves(MachineSpec made, const MachineSpec& asked) {
  if (asked.max_states > 0 && asked.depth == 0) made.depth = 0;
  return made == asked;
}

int LevelStore::LoadShallowerMachine(std::vector<Word>& words, uint64_t memory) const {
  for (int depth = spec_.depth; depth > 0; --depth) {
    const MachineSpec wanted = AtDepth(spec_, depth);
    const absl::StatusOr<Machine> machine =
        LoadMachineWithin(cache_.PathOf(MachineFileName(wanted)), memory / 2);
    if (!machine.ok() || machine->info().spec != wanted) continue;
    words.assign(machine->words().begin(), machine->words().end());
    return depth;
  }
  return 0;
}

std::filesystem::path LevelStore::LevelPath(int length) const {
  return cache_.PathOf(MachineFileName(AtDepth(spec_, length))).replace_extension(".level");
}

Parameters LevelStore::LevelParameters(int length) const {
  return {{"size", ToString(spec_.size)},
          {"rule", kRuleNames[spec_.rule]},
          {"order", ToString(spec_.order)},
          {"length", absl::StrCat(length)}};
}

std::optional<std::vector<Word>> LevelStore::LoadLevel(int length) const {
  const absl::StatusOr<CheckedFile> file = ReadCheckedFile(LevelPath(length), kLevelFile);
  if (!file.ok() || file->parameters != LevelParameters(length)) return std::nullopt;
  const std::span<const Word> words = file->View<Word>(0, file->payload.size() / sizeof(Word));
  const auto belongs = [&](Word word) { return word.valid() && word.length() == length; };
  if (!std::all_of(words.begin(), words.end(), belongs)) return std::nullopt;
  return std::vector(words.begin(), words.end());
}

absl::Status LevelStore::SaveLevel(int length, const std::vector<Word>& words) const {
  cache_.Create();
  return WriteCheckedFile(LevelPath(length), kLevelFile, LevelParameters(length),
                          {std::as_bytes(std::span(words))});
}

absl::Status LevelStore::CheckLevelFile(const std::filesystem::path& path) {
  return ReadCheckedFile(path, kLevelFile).status();
}

}  // namespace taquin
