// The blind searches on another puzzle: measure 4 litres with jugs of 3 and 5.
#include <algorithm>
#include <iostream>
#include <string_view>
#include <utility>

#include "engine/search/bfs.h"
#include "engine/search/iddfs.h"

struct WaterJugs {
  using State = std::pair<int, int>;  // litres in the small jug and the large one
  using Move = std::string_view;

  static State Start() { return {0, 0}; }
  static bool IsGoal(const State& jugs) { return jugs.second == 4; }

  static void ForEachMove(const State& jugs, const auto& use) {
    const auto [small, large] = jugs;
    const int to_large = std::min(small, 5 - large);
    const int to_small = std::min(large, 3 - small);
    use("fill small", State{3, large});
    use("fill large", State{small, 5});
    use("empty small", State{0, large});
    use("empty large", State{small, 0});
    use("pour into large", State{small - to_large, large + to_large});
    use("pour into small", State{small + to_small, large - to_small});
  }
};

int main() {
  const auto by_bfs = taquin::BreadthFirstSearch(WaterJugs());
  const auto by_iddfs = taquin::IterativeDeepening(WaterJugs(), {}, taquin::SkipAncestors());
  std::cout << "BFS: " << by_bfs.moves.size() << " moves, ID-DFS: " << by_iddfs.moves.size()
            << " moves\n";
  for (const std::string_view move : by_bfs.moves) std::cout << "  " << move << '\n';
}
