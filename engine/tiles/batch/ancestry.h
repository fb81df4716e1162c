#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "engine/base/prefetch.h"
#include "engine/tiles/batch/block_stack.h"
#include "engine/tiles/batch/trail.h"

namespace taquin {

// Stores the full paths of nodes that have room for only a few moves (their *trail*; see trail.h).
// A full trail is stored here as an *anchor*, linked to the previous anchor. The node's *tag* then
// refers to the new anchor, and the node starts a new trail. Anchors that no node on the stack
// descends from are reused, so memory grows with the stack and not with the nodes searched.
class Ancestry {
 public:
  // The bits of a tag from here up are the caller's, and pass from parent to child.
  static constexpr int kOwnerShift = 22;
  static constexpr uint32_t kAnchorMask = (1U << kOwnerShift) - 1;

  // Makes room for an anchor for each node of a popped batch; call this before Anchor. May renumber
  // the anchors in the tags, which are the words of a block from `tags_at` on.
  void MakeRoom(const Batch& batch, const BlockStack& stack, size_t tags_at) {
    if (used_ + batch.count > anchors_.size()) Collect(batch, stack, tags_at);
  }
  // Makes room for one anchor without reusing any, for when nodes off the stack still need theirs.
  void Grow() {
    if (used_ >= anchors_.size()) anchors_.resize(size_t{2} * used_ + 30);
  }
  // Stores a trail and returns the node's new tag. Requires room from MakeRoom or Grow.
  uint32_t Anchor(uint32_t tag, uint32_t trail) {
    PrefetchToWrite<CacheLevel::kSecond>(anchors_.data() +
                                         std::min<size_t>(used_ + 16, anchors_.size()));
    anchors_[used_] = {tag & kAnchorMask, trail};
    return (tag & ~kAnchorMask) | used_++;
  }
  Path PathOf(uint32_t tag, uint32_t trail) const;
  // Keeps the memory of a small search for the next.
  void Clear() {
    used_ = 1;
    if (anchors_.size() > 1024) anchors_ = std::vector<Entry>();
  }

 private:
  struct Entry {
    uint32_t parent;  // always an earlier anchor
    uint32_t trail;
  };

  void Collect(const Batch& batch, const BlockStack& stack, size_t tags_at);

  std::vector<Entry> anchors_;
  uint32_t used_ = 1;  // 0 stands for the seed's parent
};

}  // namespace taquin
