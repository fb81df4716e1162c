#include "engine/tiles/batch/ancestry.h"

#include <stdexcept>

namespace taquin {

Path Ancestry::PathOf(uint32_t tag, uint32_t trail) const {
  const auto from_last_to_first = [&](const auto& use) {
    for (Entry entry = {tag & kAnchorMask, trail};; entry = anchors_[entry.parent]) {
      for (; entry.trail != kEmptyTrail; entry.trail >>= 2) use(static_cast<Move>(entry.trail & 3));
      if (entry.parent == 0) break;
    }
  };
  // Allocates the exact length: when a list of instances is solved, another thread frees the path,
  // and glibc takes a lock to free a large block.
  size_t length = 0;
  from_last_to_first([&](Move) { ++length; });
  Path path(length);
  from_last_to_first([&](Move move) { path[--length] = move; });
  return path;
}

void Ancestry::Collect(const Batch& batch, const BlockStack& stack, size_t tags_at) {
  const auto for_each_tag = [&](const auto& use) {
    const auto in = [&](const Batch& nodes) {
      uint32_t* const tags = reinterpret_cast<uint32_t*>(nodes.block) + tags_at + nodes.first;
      std::for_each(tags, tags + nodes.count, use);
    };
    in(batch);
    stack.ForEachBatch(in);
  };
  std::vector<uint32_t> places(used_);  // by anchor: first whether it is live, then its new index
  for_each_tag([&](uint32_t tag) {
    for (uint32_t anchor = tag & kAnchorMask; anchor != 0 && std::exchange(places[anchor], 1) == 0;)
      anchor = anchors_[anchor].parent;
  });
  uint32_t kept = 1;
  for (uint32_t anchor = 1; anchor < used_; ++anchor) {
    if (places[anchor] == 0) continue;
    anchors_[kept] = {places[anchors_[anchor].parent], anchors_[anchor].trail};
    places[anchor] = kept++;
  }
  for_each_tag([&](uint32_t& tag) { tag = (tag & ~kAnchorMask) | places[tag & kAnchorMask]; });
  used_ = kept;
  if (used_ + batch.count > kAnchorMask) throw std::length_error("the search's paths are too long");
  // Small searches never need much, and large searches should seldom need a collection.
  constexpr size_t kUsual = 1 << 16;
  const size_t room =
      std::max({4 * (used_ + batch.count), std::min(4 * anchors_.size(), kUsual), anchors_.size()});
  anchors_.resize(std::min<size_t>(room, kAnchorMask));
}

}  // namespace taquin
