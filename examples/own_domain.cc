// A whole puzzle of one's own, with a heuristic, on two threads and with a machine.
#include <iostream>

#include "engine/search/problem_task.h"
#include "fsmgen/problem_machine.h"

// The Towers of Hanoi with four pegs. Move 3 * a + n goes from peg a to the next but n.
struct Hanoi {
  using State = std::array<uint8_t, 5>;  // each disc's peg, the smallest first
  using Move = taquin::Move;

  static State Start() { return {}; }
  static int Estimate(const State& discs) { return 5 - std::ranges::count(discs, 3); }
  static bool IsGoal(const State& discs) { return Estimate(discs) == 0; }
  static void ForEachMove(const State& discs, const auto& use) {
    for (int move = 0; move < 12; ++move) {
      const int to = (move / 3 + move % 3 + 1) % 4;
      State after = discs;
      const auto top = std::ranges::find(after, move / 3);
      if (top >= std::ranges::find(after, to)) continue;
      *top = to;
      use(static_cast<Move>(move), after);
    }
  }
};

int main() {
  const auto moves = std::make_shared<taquin::MoveSpace>(
      "hanoi", std::vector<std::string>{"AB", "AC", "AD", "BC", "BD", "BA", "CD", "CA", "CB", "DA",
                                        "DB", "DC"});
  const taquin::Machine machine = taquin::GenerateProblemMachine(Hanoi(), moves, 3).value();
  const taquin::SearchResult result =
      taquin::SolveTask(taquin::ProblemTask(Hanoi(), *moves), {.machine = &machine, .threads = 2})
          .value();
  std::cout << result.moves.size() << " moves: " << moves->Spell(result.moves) << '\n';
}
