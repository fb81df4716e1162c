#include "engine/storage/database_cache.h"

#include <algorithm>

#include "engine/base/units.h"

namespace taquin {

std::shared_ptr<const PatternDatabase> DatabaseCache::FindAny(const std::string& name) {
  const auto found = entries_.find(name);
  if (found == entries_.end()) return nullptr;
  found->second.last_use = ++uses_;
  return found->second.database;
}

std::optional<uint64_t> DatabaseCache::BytesOnDisk(const std::string& name) const {
  std::error_code missing;
  const uint64_t bytes = std::filesystem::file_size(folder_.PathOf(name), missing);
  return missing ? std::nullopt : std::optional(bytes);
}

void DatabaseCache::Keep(std::shared_ptr<const PatternDatabase> database, bool temporary) {
  // In a list of instances each may have its own goal, which makes many tiny databases.
  constexpr size_t kMostKept = 512;
  if (entries_.size() >= kMostKept) EvictDownTo(Remaining(bytes_, 1));
  Entry& entry = entries_[database->FileName()];
  entry = {std::move(database), ++uses_, temporary};
  CountBytes();
}

std::shared_ptr<const AnyHeuristic> DatabaseCache::FindHeuristic(const std::string& key) const {
  const auto found = heuristics_.find(key);
  return found != heuristics_.end() ? found->second : nullptr;
}

void DatabaseCache::KeepHeuristic(const std::string& key,
                                  std::shared_ptr<const AnyHeuristic> heuristic) {
  constexpr size_t kMostKept = 64;
  if (heuristics_.size() >= kMostKept) heuristics_.clear();
  heuristics_[key] = std::move(heuristic);
}

bool DatabaseCache::EvictDownTo(uint64_t most) {
  if (bytes_ <= most) return false;
  heuristics_.clear();
  std::map<uint64_t, std::string> idle;
  for (const auto& [name, entry] : entries_) {
    if (entry.database.use_count() == 1) idle[entry.last_use] = name;
  }
  for (auto oldest = idle.begin(); oldest != idle.end() && bytes_ > most; ++oldest) {
    entries_.erase(oldest->second);
    CountBytes();
  }
  return !idle.empty();
}

absl::Status DatabaseCache::MakeRoom(uint64_t needed, uint64_t budget, const std::string& name) {
  EvictDownTo(Remaining(budget, needed));
  if (needed <= Remaining(budget, bytes_)) return absl::OkStatus();
  return OverLimit(name, " needs ", FormatBytes(needed), " of memory, and the budget leaves ",
                   FormatBytes(Remaining(budget, bytes_)), " (see --memory)");
}

void DatabaseCache::EvictTemporary() {
  if (std::ranges::none_of(entries_, [](const auto& each) { return each.second.temporary; }))
    return;
  heuristics_.clear();
  std::erase_if(entries_, [](const auto& each) {
    return each.second.temporary && each.second.database.use_count() == 1;
  });
  CountBytes();
}

void DatabaseCache::CountBytes() {
  uint64_t all = 0;
  std::map<const void*, uint64_t> shared;
  for (const auto& [name, entry] : entries_) {
    const auto [index, is_new] = shared.insert(entry.database->SharedIndex());
    all += entry.database->bytes() + (is_new ? index->second : 0);
  }
  bytes_ = all;
}

}  // namespace taquin
