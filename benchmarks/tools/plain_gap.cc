// Textbook IDA* with the gap heuristic (Helmert, 2010) for pancakes, as a baseline for timing the
// kernel: recursion, parent pruning, and a flip only for a child within the bound.
// usage: plain_gap < STACKS, with pancakes numbered from 1. For each stack, prints the length, the
// nodes generated in the completed iterations and in all, and the seconds.
#include <algorithm>
#include <iostream>
#include <iterator>
#include <sstream>
#include <vector>

#include "engine/base/stopwatch.h"

namespace {

struct PlainSearch {
  static int IsGap(int one, int other) { return std::abs(one - other) > 1 ? 1 : 0; }

  bool Descend(int left, int gaps, int last) {
    if (gaps == 0) return true;
    for (int top = 2; top < std::ssize(stack); ++top) {
      if (top == last) continue;
      ++generated;
      const int after = gaps - IsGap(stack[top - 1], stack[top]) + IsGap(stack[0], stack[top]);
      if (after >= left) continue;
      std::reverse(stack.begin(), stack.begin() + top);
      if (Descend(left - 1, after, top)) return true;
      std::reverse(stack.begin(), stack.begin() + top);
    }
    return false;
  }

  std::vector<int> stack;  // with the plate
  uint64_t generated = 0;
};

}  // namespace

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    PlainSearch search = {{std::istream_iterator<int>(words), {}}};
    if (search.stack.empty()) continue;
    search.stack.push_back(static_cast<int>(search.stack.size()) + 1);
    const taquin::Stopwatch clock;
    int gaps = 0;
    for (size_t below = 1; below < search.stack.size(); ++below)
      gaps += PlainSearch::IsGap(search.stack[below - 1], search.stack[below]);
    int bound = gaps;
    uint64_t completed = 0;
    for (; !search.Descend(bound, gaps, 0); ++bound) completed = search.generated;
    std::cout << bound << ' ' << completed << ' ' << search.generated << ' ' << clock.seconds()
              << '\n';
  }
}
