#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/storage/huge_pages.h"

namespace taquin {

// The nodes that one round has expanded without slack, kept for the next, which takes them in order
// of their estimates. A node is a row of words whose meaning is the expander's business.
class Fringe {
 public:
  Fringe(size_t row_words, size_t bytes)
      : row_words_(row_words),
        chunk_words_(kChunkRows * row_words),
        arena_(bytes / sizeof(uint32_t) / chunk_words_ * chunk_words_ + kWordsAhead) {}

  // Room for a row, or null if there is none.
  uint32_t* Add(uint8_t estimate) {
    Bucket& bucket = buckets_[estimate];
    if (bucket.next == bucket.end && !Extend(bucket)) return nullptr;
    __builtin_prefetch(bucket.next + kWordsAhead, 1);
    return std::exchange(bucket.next, bucket.next + row_words_);
  }

  // Hands over all rows, some at a time and the least estimates first. `use` may add new ones,
  // which wait for the next call.
  void Drain(const auto& use) {
    std::vector<std::span<uint32_t>> filled;
    for (Bucket& bucket : buckets_) {
      for (uint32_t* chunk : bucket.chunks)
        filled.emplace_back(chunk,
                            chunk == bucket.chunks.back() ? bucket.next : chunk + chunk_words_);
      bucket.chunks.clear();
      bucket.next = bucket.end = nullptr;
    }
    for (size_t index = 0; index < filled.size(); ++index) {
      const std::span<uint32_t> next = filled[std::min(index + 1, filled.size() - 1)];
      for (size_t word = 0; word < next.size(); word += 16) __builtin_prefetch(&next[word]);
      use(std::span<const uint32_t>(filled[index]));
      spare_.push_back(filled[index].data());
    }
  }

  double share_in_use() const {
    return static_cast<double>(touched_ - spare_.size() * chunk_words_) /
           static_cast<double>(arena_.size());
  }
  uint64_t peak_bytes() const { return touched_ * sizeof(uint32_t); }

 private:
  static constexpr size_t kChunkRows = 64;
  static constexpr size_t kWordsAhead = 64;
  struct Bucket {
    uint32_t* next = nullptr;
    uint32_t* end = nullptr;
    std::vector<uint32_t*> chunks;
  };

  [[gnu::noinline]] bool Extend(Bucket& bucket) {
    if (spare_.empty() && touched_ + kWordsAhead == arena_.size()) return false;
    if (spare_.empty()) spare_.push_back(&arena_[std::exchange(touched_, touched_ + chunk_words_)]);
    bucket.next = bucket.chunks.emplace_back(spare_.back());
    bucket.end = bucket.next + chunk_words_;
    spare_.pop_back();
    return true;
  }

  size_t row_words_;
  size_t chunk_words_;
  HugeArray<uint32_t> arena_;
  size_t touched_ = 0;  // words
  std::vector<uint32_t*> spare_;
  std::array<Bucket, 256> buckets_;
};

}  // namespace taquin
