#pragma once

#include <atomic>
#include <cassert>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "engine/storage/cache.h"
#include "engine/storage/pattern_database.h"

namespace taquin {

class AnyHeuristic;

// The pattern databases of all domains that are in memory, and the heuristics made of them, in
// front of a folder of files. A database is *idle* while nothing outside this cache holds it. When
// memory is short, idle databases are evicted, the least recently used first.
//
// Only one thread at a time may use the cache, but any thread may call bytes().
class DatabaseCache {
 public:
  explicit DatabaseCache(Cache folder) : folder_(std::move(folder)) {}

  const Cache& folder() const { return folder_; }
  // The total size of the databases in memory.
  uint64_t bytes() const { return bytes_; }

  // Null unless the database is in memory.
  template <class Database>
  std::shared_ptr<const Database> Find(const std::string& name) {
    const std::shared_ptr<const PatternDatabase> held = FindAny(name);
    assert(!held || dynamic_cast<const Database*>(held.get()) != nullptr);
    return std::static_pointer_cast<const Database>(held);
  }
  bool Holds(const std::string& name) const { return entries_.contains(name); }
  // Nothing if the folder has no such file.
  std::optional<uint64_t> BytesOnDisk(const std::string& name) const;

  // The database from memory, from the folder or from `build`, as in Cache::LoadOrBuild.
  // `allowed.memory` is the budget of all databases together. `build` calls MakeRoom for itself.
  template <class Database>
  absl::StatusOr<std::shared_ptr<const Database>> Get(const std::string& name, const auto& matches,
                                                      const auto& build,
                                                      const BuildResources& allowed) {
    if (auto held = Find<Database>(name)) return held;
    TAQUIN_RETURN_IF_ERROR(MakeRoom(BytesOnDisk(name).value_or(0), allowed.memory, name));
    TAQUIN_ASSIGN_OR_RETURN(Database made,
                            folder_.LoadOrBuild<Database>(name, matches, build, allowed));
    const auto database = std::make_shared<const Database>(std::move(made));
    Keep(database);
    return database;
  }
  // Adds a database, replacing any of the same name. A `temporary` database serves a single search.
  void Keep(std::shared_ptr<const PatternDatabase> database, bool temporary = false);

  // Heuristics are cached so that the next search need not make them again. A cached heuristic does
  // not prevent the eviction of its databases. Null if there is none for the key.
  std::shared_ptr<const AnyHeuristic> FindHeuristic(const std::string& key) const;
  void KeepHeuristic(const std::string& key, std::shared_ptr<const AnyHeuristic> heuristic);

  // Evicts idle databases until all that are left take at most `most` bytes, if that can be.
  // Returns whether it evicted any.
  bool EvictDownTo(uint64_t most);
  // Evicts until `needed` more bytes fit the budget, or else says that `name` does not fit.
  absl::Status MakeRoom(uint64_t needed, uint64_t budget, const std::string& name);
  void EvictTemporary();

 private:
  struct Entry {
    std::shared_ptr<const PatternDatabase> database;
    uint64_t last_use;
    bool temporary;
  };

  std::shared_ptr<const PatternDatabase> FindAny(const std::string& name);
  void CountBytes();

  Cache folder_;
  std::map<std::string, Entry> entries_;
  std::map<std::string, std::shared_ptr<const AnyHeuristic>> heuristics_;
  uint64_t uses_ = 0;
  std::atomic<uint64_t> bytes_ = 0;
};

}  // namespace taquin
