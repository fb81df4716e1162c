#include "fsmgen/level_store.h"

#include <algorithm>

namespace taquin {
namespace {

constexpr FileKind kLevelFile = {"TAQUINLV", "generator level", 1};

MachineRecipe AtDepth(MachineRecipe recipe, int depth) {
  recipe.spec.depth = depth;
  return recipe;
}

}  // namespace

int LevelStore::LoadShallowerMachine(std::vector<Word>& words, uint64_t memory) const {
  for (int depth = recipe_.spec.depth; depth > 0; --depth) {
    const MachineRecipe wanted = AtDepth(recipe_, depth);
    const absl::StatusOr<Machine> machine =
        LoadMachineWithin(cache_.PathOf(wanted.FileName()), memory / 2);
    if (!machine.ok() || !wanted.Gives(*machine)) continue;
    words.assign(machine->words().begin(), machine->words().end());
    return depth;
  }
  return 0;
}

std::filesystem::path LevelStore::LevelPath(int length) const {
  MachineRecipe words = AtDepth(recipe_, length);
  words.puzzle.commuting = false;  // The rule for commuting moves changes no word.
  return cache_.PathOf(words.FileName()).replace_extension(".level");
}

Parameters LevelStore::LevelParameters(int length) const {
  return {{"size", recipe_.PuzzleName()},
          {"rule", kRuleNames[recipe_.spec.rule]},
          {"order", ToString(recipe_.spec.order)},
          {"length", absl::StrCat(length)}};
}

std::optional<std::vector<Word>> LevelStore::LoadLevel(int length) const {
  const absl::StatusOr<CheckedFile> file = ReadCheckedFile(LevelPath(length), kLevelFile);
  if (!file.ok() || file->parameters != LevelParameters(length)) return std::nullopt;
  const std::span<const Word> words = file->View<Word>(0, file->payload.size() / sizeof(Word));
  const Alphabet alphabet = recipe_.puzzle.alphabet();
  const auto belongs = [&](Word word) {
    return alphabet.Spells(word) && alphabet.HasLength(word, length);
  };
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
