#pragma once

#include <functional>
#include <memory>
#include <string>

#include "engine/base/status.h"
#include "engine/permutation/move_names.h"
#include "engine/permutation/permutation.h"

// The names of a puzzle's pieces and moves, for input and output. No search needs them.
namespace taquin {

// All pieces that look alike. Under the twist t, side s shows first_value + (s + t) % twists.
struct PieceKind {
  static constexpr int kUnnumbered = -1;

  int number;         // from 0
  std::string label;  // what stands in place of the number, if anything
  int first_value;
  int twists;  // that can be told apart

  uint8_t ValueOf(int side, int twist) const { return first_value + (side + twist) % twists; }
  friend bool operator==(const PieceKind&, const PieceKind&) = default;
};

// Side s of slot i is the point first + i * sides + s. Sets of one name share their pieces.
struct PieceSet {
  std::string name;
  int slots;
  int sides;
  int first;
  std::vector<PieceKind> kinds = {};

  // The piece in a slot of a position that has the puzzle's pieces, and its twist.
  std::pair<const PieceKind*, int> At(const Position& position, int slot) const;
};

// The squares of a puzzle's faces, as a net lists them.
struct Facelets {
  std::string faces;  // a letter each
  int per_face = 0;
  std::vector<int> of_point = {};  // each point's square; other squares never move

  size_t size() const { return faces.size() * per_face; }
};

// What a name in a scramble does. `hold` is the part of `effect` that rotates the whole puzzle.
struct Turn {
  Permutation effect;
  Permutation hold;

  // This turn, followed by a power of `next`.
  Turn Then(const Turn& next, int64_t exponent) const;
};

struct PermutationPuzzle;

struct Vocabulary {
  std::vector<PieceSet> sets = {};
  Position solved = {};  // where scrambles start
  int counts_from = 0;
  bool is_signed = false;     // A twisted piece is written with a minus.
  bool takes_cycles = false;  // Round brackets hold a cycle, and no list.
  bool is_built_in = false;   // The piece numbers come from no file of the user.
  Facelets facelets = {};
  std::vector<std::string> domains = {};  // of each point, if the definition is in PSVN
  // The turns of the whole puzzle that cost nothing, from the identity on. They form a group.
  std::vector<Permutation> free_turns = {};

  // Makes the same puzzle in the quarter-turn metric. Null where that metric would change nothing.
  std::function<absl::StatusOr<std::shared_ptr<const PermutationPuzzle>>()> in_quarter_turns = {};
  std::string lacks_powers = {};  // the flag that has left out the powers of the moves, if any

  // The moves of the search, and then all else that a scramble may use.
  MoveNames names = {};
  std::vector<Turn> turns = {};
  std::vector<std::string> listed = {};  // the names that its definition has

  // One set whose pieces have one side, and are numbered as `goal` shows them.
  static Vocabulary OfPoints(const Position& goal, int counts_from);

  // The number of slots in all sets together.
  size_t slots() const {
    size_t all = 0;
    for (const PieceSet& set : sets) all += set.slots;
    return all;
  }
};

}  // namespace taquin
