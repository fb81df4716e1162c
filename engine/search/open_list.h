#pragma once

#include <deque>
#include <map>
#include <tuple>

namespace taquin {

// The open list: lowest f first, then deepest, then newest.
template <class Entry>
class OpenList {
 public:
  bool empty() const { return size_ == 0; }
  size_t bytes(size_t pushes = 0) const { return (size_ + pushes) * sizeof(Entry) * 17 / 16; }

  void Push(int f, int g, const Entry& entry) {
    buckets_[{f, -g}].push_back(entry);
    ++size_;
  }
  // Returns f, g and the entry.
  std::tuple<int, int, Entry> Pop() {
    while (buckets_.begin()->second.empty()) buckets_.erase(buckets_.begin());
    auto& [key, entries] = *buckets_.begin();
    const Entry entry = entries.back();
    entries.pop_back();
    --size_;
    return {key.first, -key.second, entry};
  }

 private:
  std::map<std::pair<int, int>, std::deque<Entry>> buckets_;
  size_t size_ = 0;
};

}  // namespace taquin
