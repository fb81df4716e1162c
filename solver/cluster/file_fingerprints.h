#pragma once

#include <fstream>
#include <map>
#include <mutex>

#include "solver/request.h"

namespace taquin {

// Tells whether the files that a request names are the same on two ranks, without loading them. Any
// thread may call.
class FileFingerprints {
 public:
  std::string Of(const Request& request) {
    return (request.HeuristicIsFile() ? OfFile(request.heuristic.name()) : "") +
           (request.FsmIsFile() ? OfFile(request.machine()->file) : "");
  }

 private:
  // A partition file is far shorter than this, and a machine starts with the hash of its rest.
  static constexpr size_t kHead = 1 << 20;

  std::string OfFile(const std::string& path) {
    const std::lock_guard lock(mutex_);
    std::string& known = known_[path];
    if (!known.empty()) return known;
    std::string head(kHead, '\0');
    std::ifstream(path, std::ios::binary).read(head.data(), kHead);
    return known = HexOf(HashBytes(std::as_bytes(std::span(head))));
  }

  std::mutex mutex_;
  std::map<std::string, std::string> known_;
};

}  // namespace taquin
