#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/base/move.h"

namespace taquin {

class Machine;
struct BuildResources;

// The moves of one puzzle, as machines, files and messages know them. A Move is an index into
// names(), and shortlex order compares moves by that index. The base class knows only the names;
// each domain derives a class that knows what the moves do.
class MoveSpace {
 public:
  MoveSpace(std::string puzzle_name, std::vector<std::string> names);
  virtual ~MoveSpace() = default;

  const std::string& puzzle_name() const { return puzzle_name_; }
  const std::vector<std::string>& names() const { return names_; }
  int size() const { return static_cast<int>(names_.size()); }
  // For each move, a hash of what it does. A machine serves any puzzle with the same hashes.
  const std::vector<uint64_t>& effects() const { return effects_; }
  // A hash of the moves' names and effects.
  uint64_t fingerprint() const { return fingerprint_; }

  // Whether any move costs other than 1.
  bool has_costs() const { return !costs_.empty(); }
  bool has_free_moves() const { return std::ranges::count(costs_, 0) > 0; }
  int64_t CostOf(std::span<const Move> path) const;

  // "R U2 F'"
  virtual std::string Spell(std::span<const Move> path) const;
  virtual absl::StatusOr<Path> Parse(const std::string& text) const;
  // The move's name in a trace.
  virtual std::string LongName(Move move) const { return names_[move]; }

  // Whether the moves take a blank about a grid, whose size then limits the paths.
  virtual bool on_board() const { return false; }
  // Whether every move is legal in every position. There are then at most 64 moves.
  virtual bool are_always_legal() const { return false; }
  // The same path traversed from its end. For sliding tiles, each direction is also inverted.
  virtual Path FromItsEnd(const Path& path) const { return {path.rbegin(), path.rend()}; }
  // Whether, in every position, the two moves have the same legality and effect in either order.
  virtual bool Commute(Move /*one*/, Move /*other*/) const { return false; }

  // The number of legal paths of each length that the machine accepts from one position. Counts up
  // to `min_length` if memory allows, and further while that is cheap. Returns nothing unless the
  // legality of a move depends on the whole position.
  virtual std::optional<std::vector<double>> CountLegalPaths(
      const Machine& /*machine*/, int /*min_length*/, const BuildResources& /*resources*/) const {
    return std::nullopt;
  }

  // What a machine's file stores of the moves, and the version of the format that first had it.
  // Machine::Load makes the moves again from those parameters. A version of 0 means no file.
  struct Stored {
    uint32_t version = 0;
    std::map<std::string, std::string> parameters = {};
  };
  virtual Stored ForFile() const { return {}; }

 protected:
  std::vector<int> costs_;
  std::vector<uint64_t> effects_;
  uint64_t fingerprint_ = 0;

 private:
  std::string puzzle_name_;
  std::vector<std::string> names_;
};

}  // namespace taquin
