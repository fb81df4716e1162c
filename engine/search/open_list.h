#pragma once

#include <cassert>
#include <deque>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

namespace taquin {

// The open list of A*, in buckets: lowest f first, then highest g, then newest. Pop requires a list
// that is not empty.
template <class Entry>
class OpenList {
 public:
  bool empty() const { return size_ == 0; }
  size_t bytes(size_t pushes = 0) const {
    constexpr size_t kBucketBytes = 128;
    return (size_ + pushes) * sizeof(Entry) * 17 / 16 + buckets_.size() * kBucketBytes;
  }

  void Push(int f, int g, const Entry& entry) {
    Bucket& bucket = buckets_[{f, -g}];
    if (bucket.few.size() == kFew && !bucket.more)
      bucket.more = std::make_unique<std::deque<Entry>>();
    bucket.more ? bucket.more->push_back(entry) : bucket.few.push_back(entry);
    ++size_;
  }

  // Returns f, g and the entry.
  std::tuple<int, int, Entry> Pop() {
    assert(!empty());
    while (buckets_.begin()->second.few.empty()) buckets_.erase(buckets_.begin());
    auto& [key, bucket] = *buckets_.begin();
    if (bucket.more && bucket.more->empty()) bucket.more.reset();
    const auto take = [](auto& entries) {
      const Entry entry = entries.back();
      entries.pop_back();
      return entry;
    };
    --size_;
    return {key.first, -key.second, bucket.more ? take(*bucket.more) : take(bucket.few)};
  }

 private:
  // Where costs vary most buckets have one entry, and even an empty deque takes 600 bytes.
  static constexpr size_t kFew = 32;
  struct Bucket {
    std::vector<Entry> few;
    std::unique_ptr<std::deque<Entry>> more;
  };

  std::map<std::pair<int, int>, Bucket> buckets_;
  size_t size_ = 0;
};

}  // namespace taquin
