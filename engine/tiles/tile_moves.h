#pragma once

#include "engine/base/process_lock.h"
#include "engine/fsm/move_space.h"

namespace taquin {

// The moves of sliding tiles on any board: the four directions in which the blank can go.
class TileMoves final : public MoveSpace {
 public:
  static const MoveSpace& Get() {
    return MadeOnce([] { return TileMoves(); });
  }

  std::string Spell(std::span<const Move> path) const override {
    return ToString(Path(path.begin(), path.end()));
  }
  absl::StatusOr<Path> Parse(const std::string& text) const override { return ParsePath(text); }
  std::string LongName(Move move) const override {
    return std::array{"UP", "DOWN", "LEFT", "RIGHT"}[move];
  }
  bool on_board() const override { return true; }
  Stored ForFile() const override { return {1}; }
  Path FromItsEnd(const Path& path) const override { return Reversed(path); }

 private:
  TileMoves() : MoveSpace("sliding tiles", {"u", "d", "l", "r"}) {}
};

}  // namespace taquin
