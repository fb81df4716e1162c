#include "benchmarks/compare/node_share.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

namespace taquin {
namespace {

std::optional<double> ShareOfSums(size_t boards, const auto& board_at) {
  PairedNodes sum = {0, 0};
  for (size_t index = 0; index < boards; ++index) {
    const PairedNodes& board = board_at(index);
    sum = {sum.own + board.own, sum.baseline + board.baseline};
  }
  return sum.baseline > 0 ? std::optional(sum.own / sum.baseline) : std::nullopt;
}

}  // namespace

NodeShare ShareOfNodes(std::span<const PairedNodes> boards) {
  NodeShare share = {ShareOfSums(boards.size(), [&](size_t index) { return boards[index]; })};
  double logs = 0;
  int counted = 0;
  for (const auto [own, baseline] : boards) {
    if (own <= 0 || baseline <= 0) continue;
    logs += std::log(own / baseline);
    ++counted;
  }
  if (counted > 0) share.geometric = std::exp(logs / counted);
  if (counted < 2) return share;

  // Many boards give a narrow interval, for which fewer resamples suffice.
  const size_t resamples = boards.size() <= 1000 ? 10'000 : 1000;
  std::mt19937_64 random(1);
  std::vector<double> shares;
  while (shares.size() < resamples) {
    const auto drawn = [&](size_t /*index*/) { return boards[random() % boards.size()]; };
    if (const std::optional<double> one = ShareOfSums(boards.size(), drawn)) shares.push_back(*one);
  }
  std::ranges::sort(shares);
  share.low = shares[resamples / 40];
  share.high = shares[resamples - 1 - resamples / 40];
  return share;
}

}  // namespace taquin
