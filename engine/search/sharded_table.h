#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

#include "engine/storage/huge_pages.h"

namespace taquin {

// An Abseil hash table in 16 shards. A hash table holds both its old and its new slots while it
// grows; with shards, only a sixteenth is ever held twice.
template <class Table>
class Sharded {
 public:
  using Key = typename Table::key_type;

  static constexpr size_t kShards = 16;

  // Abseil picks slots by the low bits of the same hash.
  static size_t IndexOf(const Key& key) { return (absl::Hash<Key>()(key) >> 56) % kShards; }

  Table& ShardOf(const Key& key) { return shards_[IndexOf(key)]; }
  const Table& ShardOf(const Key& key) const { return shards_[IndexOf(key)]; }

  const std::array<Table, kShards>& shards() const { return shards_; }

  // The most memory held while up to `inserts` more keys are added to each shard.
  size_t PeakBytes(size_t inserts = 0) const {
    size_t slots = 0;
    size_t largest = 0;
    for (const Table& shard : shards_) {
      const bool may_grow = shard.size() + inserts > shard.capacity() - shard.capacity() / 8;
      slots += may_grow ? 2 * std::max(shard.capacity(), inserts) + 1 : shard.capacity();
      largest = std::max(largest, shard.capacity() / (may_grow ? 1 : 2));
    }
    return (slots + largest) * (sizeof(typename Table::value_type) + 1);
  }

 private:
  std::array<Table, kShards> shards_;
};

template <class Key>
using StateSet =
    Sharded<absl::flat_hash_set<Key, absl::Hash<Key>, std::equal_to<>, HugeAllocator<Key>>>;

template <class Key, class Value>
using StateMap = Sharded<absl::flat_hash_map<Key, Value, absl::Hash<Key>, std::equal_to<>,
                                             HugeAllocator<std::pair<const Key, Value>>>>;

}  // namespace taquin
