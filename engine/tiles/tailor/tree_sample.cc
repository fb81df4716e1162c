#include "engine/tiles/tailor/tree_sample.h"

#include <numeric>

namespace taquin {
namespace {

// Adds the paths below `node` that end on their first loss of slack.
template <class Walk>
void AddBranches(Walk& walk, const typename Walk::Node& node, Path& path, std::vector<Path>& all) {
  for (const Move move : kMoves) {
    if (!walk.HasChild(node, move)) continue;
    const auto child = walk.Enter(node, move);
    path.push_back(move);
    walk.Cost(child) > walk.Cost(node) ? all.push_back(path) : AddBranches(walk, child, path, all);
    path.pop_back();
    walk.Leave(child, node);
  }
}

// A random sample of at most `most` paths, in their original order. std::sample differs from
// library to library.
std::vector<Path> Thinned(std::vector<Path> all, size_t most, std::mt19937_64& random) {
  std::vector<Path> kept;
  for (size_t index = 0; index < all.size(); ++index) {
    if (random() % (all.size() - index) < most - kept.size()) kept.push_back(std::move(all[index]));
  }
  return kept;
}

}  // namespace

TreeSample::TreeSample(const SearchTree& tree, int slack, size_t width, std::mt19937_64& random)
    : start_(tree.puzzle.start) {
  Walk walk(tree, std::get<PatternHeuristic>(tree.heuristic));
  const int bound = tree.root.value() + 2 * slack;
  walk.SetBound(bound);
  std::vector<Path> branches = {{}};
  for (; slack > 0; --slack) {
    std::vector<Path> below;
    for (Path& path : branches) AddBranches(walk, walk.GoTo(path), path, below);
    branches = Thinned(std::move(below), slack > 1 ? width / 4 : width, random);
  }
  Record(walk, branches, bound);
  SortLinksByDepth();
}

void TreeSample::Record(Walk& walk, const std::vector<Path>& branches, int bound) {
  std::vector<uint32_t> chain = {0};  // the links of the last path
  const Neighbors neighbors(start_.size);
  Path last;
  for (const Path& path : branches) {
    chain.resize(std::ranges::mismatch(path, last).in1 - path.begin() + 1);
    for (size_t depth = chain.size() - 1; depth < path.size(); ++depth) {
      const int blank = walk.GoTo(std::span(path).first(depth)).blank;
      const Tile tile = walk.tiles()[neighbors(blank, path[depth])];
      chain.push_back(AddLink(chain.back(), tile, path[depth]));
    }
    RecordBelow(walk, walk.GoTo(path), chain.back(), bound);
    last = path;
  }
}

void TreeSample::RecordBelow(Walk& walk, const Walk::Node& node, uint32_t link, int bound) {
  link_of_node_.push_back(link);
  moves_left_.push_back(bound - node.depth);
  for (const Move move : kMoves) {
    if (!walk.HasChild(node, move)) continue;
    const Walk::Node child = walk.Enter(node, move);
    if (walk.Cost(child) <= bound)
      RecordBelow(walk, child, AddLink(link, walk.tiles()[node.blank], move), bound);
    walk.Leave(child, node);
  }
}

uint32_t TreeSample::AddLink(uint32_t parent, Tile tile, Move move) {
  links_.push_back({parent, tile, move, static_cast<uint16_t>(links_[parent].depth + 1)});
  return links_.size() - 1;
}

// In order of depth, a look-up in ValuesOf need not wait for the previous look-up.
void TreeSample::SortLinksByDepth() {
  std::vector<uint32_t> order(links_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](uint32_t link) { return links_[link].depth; });
  std::vector<uint32_t> place(links_.size());
  std::vector<Link> sorted;
  for (const uint32_t link : order) {
    place[link] = sorted.size();
    sorted.emplace_back(links_[link]).parent = place[links_[link].parent];
  }
  links_ = std::move(sorted);
  for (uint32_t& link : link_of_node_) link = place[link];
}

std::vector<uint8_t> TreeSample::ValuesOf(const PatternView& view) const {
  std::array<int, kMaxPatternCells> slot_of_tile{};
  slot_of_tile.fill(-1);
  for (int slot = 0; const Tile tile : view.tile_of_slot) slot_of_tile[tile] = slot++;
  // The links that move the pattern, and for each link the last such link on its path.
  std::vector<uint32_t> moving(links_.size() + 1);
  std::vector<uint32_t> last_moving(links_.size());
  uint32_t count = 1;
  for (uint32_t link = 1; link < links_.size(); ++link) {
    const uint32_t moves = slot_of_tile[links_[link].tile] >= 0 ? 1 : 0;
    moving[count] = link;
    last_moving[link] = std::max(count * moves, last_moving[links_[link].parent]);
    count += moves;
  }
  std::array<Move, 4> mapped{};
  for (const Move move : kMoves) mapped[move] = view.symmetry.MapMove(move);
  std::vector<TablePlace> places(count);
  places[0] = view.Locate(CellsOfTiles(start_));
  for (uint32_t index = 1; index < count; ++index) {
    const Link& link = links_[moving[index]];
    places[index] = view.table->Step(places[last_moving[link.parent]], slot_of_tile[link.tile],
                                     mapped[link.move]);
  }
  std::vector<uint8_t> values(link_of_node_.size());
  std::ranges::transform(link_of_node_, values.begin(),
                         [&](uint32_t link) { return places[last_moving[link]].value; });
  return values;
}

}  // namespace taquin
