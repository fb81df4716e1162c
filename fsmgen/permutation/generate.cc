#include "fsmgen/permutation/generate.h"

#include <absl/strings/ascii.h>

#include <cmath>

#include "fsmgen/compile.h"
#include "fsmgen/permutation/duplicate_words.h"

namespace taquin {

absl::StatusOr<Machine> GeneratePuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                              const BuildResources& resources) {
  if (puzzle.moves == nullptr) return BadInput("the puzzle is null");
  if (const int longest = puzzle.alphabet().longest(); depth < 0 || depth > longest) {
    return BadInput("with ", Counted(puzzle.moves->size(), "move"),
                    ", the depth must be from 0 to ", longest, ", not ", depth);
  }
  const MachineSpec spec = {kNoBoard, depth};
  std::vector<Word> words;
  // A level needs to try only the words that hold none of the shorter ones.
  Machine shorter = Machine::AcceptAll(puzzle.moves);
  for (int length = 1; length <= depth; ++length) {
    BuildResources left = resources;
    left.memory = Remaining(resources.memory, CompileBytes(words.size(), 0));
    TAQUIN_ASSIGN_OR_RETURN(const std::vector<Word> found,
                            FindDuplicateWords(shorter, length, left));
    if (found.empty()) continue;
    words.insert(words.end(), found.begin(), found.end());
    shorter = Machine::AcceptAll(puzzle.moves);  // Its memory is for the next.
    if (length == depth) break;
    TAQUIN_ASSIGN_OR_RETURN(shorter, CompileMachine(spec, words, resources, {puzzle.moves, false}));
  }
  shorter = Machine::AcceptAll(puzzle.moves);
  return CompileMachine(spec, words, resources, puzzle);
}

absl::StatusOr<Machine> CachedPuzzleMachine(const MachinePuzzle& puzzle, int depth,
                                            const Cache& cache, const BuildResources& resources) {
  if (puzzle.moves == nullptr) return GeneratePuzzleMachine(puzzle, depth, resources);
  const std::string name = PuzzleMachineFileName(puzzle, depth);
  TAQUIN_RETURN_IF_ERROR(CheckMachineFits(cache.PathOf(name), resources.memory));
  return cache.LoadOrBuild<Machine>(
      name,
      [&](const Machine& machine) {
        return machine.puzzle().moves != nullptr &&
               PuzzleMachineFileName(machine.puzzle(), machine.info().spec.depth) == name;
      },
      [&] { return GeneratePuzzleMachine(puzzle, depth, resources); }, resources);
}

absl::StatusOr<Machine> ParentMachine(const std::shared_ptr<const MoveSet>& moves) {
  const Alphabet alphabet(moves->size());
  std::vector<Word> words;
  for (int pair = 0; pair < moves->size() * moves->size(); ++pair) {
    const Path word = {static_cast<Move>(pair / moves->size()),
                       static_cast<Move>(pair % moves->size())};
    if (moves->EffectOf(word) == IdentityOn(moves->points()))
      words.push_back(alphabet.WordOf(word));
  }
  return CompileMachine({kNoBoard, 2, Rule::kParent}, words, {.threads = 1}, {moves, false});
}

std::string PuzzleMachineFileName(const MachinePuzzle& puzzle, int depth) {
  std::string name = puzzle.moves->puzzle_name().substr(0, 40);
  std::ranges::replace_if(name, std::not_fn(absl::ascii_isalnum), '_');
  return absl::StrCat(name, "-", HexOf(puzzle.moves->fingerprint()),
                      puzzle.commuting ? "-commuting-" : "-words-", depth, ".fsm");
}

int UsualPuzzleDepth(const MoveSet& moves) {
  constexpr double kWordsOfAMoment = 2e6;
  const double depth = std::log(kWordsOfAMoment) / std::log(std::max(3, moves.size() - 1));
  return static_cast<int>(depth);
}

}  // namespace taquin
