#pragma once

#include <cstddef>
#include <vector>

#include "engine/storage/huge_pages.h"

namespace taquin {

struct BlockShape {
  int bins;        // kinds of node that never share a block
  size_t full_at;  // a block with this many nodes is ready
  size_t batch;    // the most nodes that one pop returns
  size_t bytes;    // of a block; must hold full_at nodes and one batch's children
};

// Nodes [first, first + count) of a block. The expander defines their layout.
struct Batch {
  int bin = 0;
  std::byte* block = nullptr;
  size_t first = 0;
  size_t count = 0;
};

// The stack of the batch kernel. Children collect in one open block for each bin, full blocks go
// on a stack, and the newest is expanded first. Like depth-first search, that keeps memory linear
// in the depth and the nodes in use in the cache.
class BlockStack {
 public:
  explicit BlockStack(const BlockShape& shape) : shape_(shape), open_(shape.bins) {
    for (int bin = 0; bin < shape.bins; ++bin) open_[bin] = {bin, NewBlock()};
  }

  // The open block of a bin. Write new nodes after its `count` nodes, then Commit the new count.
  const Batch& Open(int bin) const { return open_[bin]; }
  void Commit(int bin, size_t count) {
    open_[bin].count = count;
    if (count >= shape_.full_at) Seal(bin);
  }

  bool has_full_block() const { return !full_.empty(); }
  // The next nodes to expand, valid until the next call; none when the stack is empty.
  Batch Pop() {
    if (popped_ != nullptr) spare_.push_back(std::exchange(popped_, nullptr));
    if (full_.empty() && !SealFullest()) return {};
    Batch batch = full_.back();
    if (batch.count > shape_.batch) {
      batch.count = std::min(batch.count / 2, shape_.batch);
      batch.first = full_.back().count -= batch.count;
    } else {
      full_.pop_back();
      popped_ = batch.block;
    }
    return batch;
  }

  // All the nodes that Pop has yet to give.
  void ForEachBatch(const auto& use) const {
    for (const Batch& batch : full_) use(batch);
    for (const Batch& batch : open_) use(batch);
  }

  void Clear() {
    for (const Batch& batch : full_) spare_.push_back(batch.block);
    full_.clear();
    for (Batch& batch : open_) batch.count = 0;
  }

  size_t peak_bytes() const { return blocks_.size() * shape_.bytes; }

 private:
  std::byte* NewBlock() {
    if (spare_.empty()) return blocks_.emplace_back(shape_.bytes).data();
    std::byte* block = spare_.back();
    spare_.pop_back();
    return block;
  }

  void Seal(int bin) {
    full_.push_back(open_[bin]);
    open_[bin] = {bin, NewBlock()};
  }

  bool SealFullest() {
    size_t best = 0;  // count above bin, so that the search needs no branch
    for (const Batch& batch : open_) best = std::max(best, batch.count << 8 | batch.bin);
    if (best >> 8 == 0) return false;
    Seal(static_cast<int>(best & 0xff));
    return true;
  }

  BlockShape shape_;
  std::vector<Batch> open_;
  std::vector<Batch> full_;
  std::byte* popped_ = nullptr;
  std::vector<std::byte*> spare_;
  std::vector<HugeArray<std::byte>> blocks_;
};

}  // namespace taquin
