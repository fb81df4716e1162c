#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <vector>

#include "engine/base/prefetch.h"
#include "engine/storage/huge_pages.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace taquin {

// The nodes with f equal to the bound that one round of a JointSearch has expanded. The next round
// takes them in order of their estimates. Most are never taken, since their search ends first. So
// nodes are stored in bulk as they come, and only their *tickets* (32-bit handles) are sorted. The
// expander defines the meaning of a node's words and of a ticket.
class Fringe {
 public:
  // Nodes are stored this many side by side, so their columns are read a little past the end.
  static constexpr size_t kAbreast = 4;

  Fringe(size_t node_words, size_t bytes)
      : node_words_(node_words),
        places_(bytes / sizeof(uint32_t) / node_words / kAbreast * kAbreast),
        arena_(places_ * node_words) {}

  // Copies nodes whose columns are `stride` words apart. The nodes get consecutive places. Returns
  // the first place, or nothing if there is no room.
  std::optional<uint32_t> Store(const uint32_t* nodes, size_t stride, size_t count) {
    count = (count + kAbreast - 1) / kAbreast * kAbreast;
    if (used_[0] + used_[1] + count > places_) return std::nullopt;
    used_[end_] += count;
    most_used_[end_] = std::max(most_used_[end_], used_[end_]);
    const size_t first = end_ == 0 ? used_[end_] - count : places_ - used_[end_];
    const size_t words = node_words_;
    uint32_t* out = &arena_[first * words];
    for (size_t node = 0; node < count; node += kAbreast) {
      for (size_t word = 0; word < words; ++word, out += kAbreast)
        StorePastCache(out, nodes + word * stride + node);
    }
    return first;
  }
  void List(uint8_t estimate, uint32_t ticket) {
    Bucket& bucket = tickets_[estimate];
    if (bucket.end == bucket.checked_end) [[unlikely]]
      bucket.MakeRoom();
    *bucket.end++ = ticket;
  }

  // Hands over all tickets, at most `at_once` at a time and the least estimates first. `use` may
  // add new nodes, which wait for the next call.
  void Drain(size_t at_once, const auto& use) {
    end_ ^= 1;
    tickets_.swap(draining_);
    for (Bucket& bucket : draining_) {
      const std::span tickets(bucket.places.data(), bucket.end);
      for (size_t first = 0; first < tickets.size(); first += at_once) {
        const size_t end = std::min(first + at_once, tickets.size());
        for (size_t next = end; next < std::min(end + at_once, tickets.size()); next += kLine)
          PrefetchLine<CacheLevel::kSecond>(&tickets[next]);
        use(tickets.subspan(first, end - first));
      }
      bucket.end = bucket.checked_end = bucket.places.data();
    }
    used_[end_ ^ 1] = 0;
  }
  // The first word of a stored node. The node's words are kAbreast apart.
  const uint32_t* NodeAt(uint32_t place) const {
    return &arena_[place / kAbreast * kAbreast * node_words_ + place % kAbreast];
  }

  double share_in_use() const {
    return static_cast<double>(used_[0] + used_[1]) / static_cast<double>(places_ + 1);
  }
  uint64_t peak_bytes() const {
    return std::min(most_used_[0] + most_used_[1], places_) * (node_words_ + 1) * sizeof(uint32_t);
  }

 private:
  static constexpr size_t kLine = 16;  // tickets in a cache line

  // A non-temporal store: the pattern databases need the cache more, and a whole cache line that is
  // written this way need not be read first.
  static void StorePastCache(uint32_t* out, const uint32_t* four) {
#ifdef __SSE2__
    _mm_stream_si128(reinterpret_cast<__m128i*>(out),
                     _mm_loadu_si128(reinterpret_cast<const __m128i*>(four)));
#else
    std::memcpy(out, four, kAbreast * sizeof(uint32_t));
#endif
  }

  struct Bucket {
    // Makes room for the next few cache lines of tickets, and prefetches the lines after them.
    void MakeRoom() {
      constexpr size_t kStride = 8 * kLine;
      const size_t used = end - places.data();
      if (used + 2 * kStride > places.size()) places.resize(2 * (used + kStride));
      end = places.data() + used;
      checked_end = end + kStride;
      for (size_t ahead = 0; ahead < kStride; ahead += kLine)
        PrefetchToWrite<CacheLevel::kSecond>(checked_end + ahead);
    }

    uint32_t* end = nullptr;
    uint32_t* checked_end = nullptr;
    std::vector<uint32_t> places;
  };
  using Tickets = std::array<Bucket, 256>;  // by estimate

  size_t node_words_;
  size_t places_;
  HugeArray<uint32_t> arena_;
  // Rounds fill the arena from its two ends in turn.
  int end_ = 0;
  std::array<size_t, 2> used_{};
  std::array<size_t, 2> most_used_{};
  Tickets tickets_;
  Tickets draining_;
};

}  // namespace taquin
