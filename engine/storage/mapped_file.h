#pragma once

#include <filesystem>
#include <memory>

#include "engine/base/status.h"
#include "engine/storage/atomic_file.h"

namespace taquin {

// A read-only memory mapping of a whole file: nothing is copied, and processes share the pages. The
// file may be deleted or replaced while it is mapped, but must not be truncated.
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
