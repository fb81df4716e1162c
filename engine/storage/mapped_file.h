#pragma once

#include <filesystem>
#include <memory>

#include "engine/base/status.h"
#include "engine/storage/atomic_file.h"

namespace taquin {

// A whole file, read where the system caches it: nothing is copied, and processes share it. The
// file may be deleted or replaced meanwhile, but not cut short.
class MappedFile {
 public:
  MappedFile() = default;
  // Throws std::bad_alloc if there is no room.
  static absl::StatusOr<MappedFile> Open(const std::filesystem::path& path);

  Bytes bytes() const { return {pages_.get(), size_}; }

 private:
  std::shared_ptr<const std::byte> pages_;
  size_t size_ = 0;
};

}  // namespace taquin
