#include "engine/storage/mapped_file.h"

#include <sys/mman.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <new>

namespace taquin {

absl::StatusOr<MappedFile> MappedFile::Open(const std::filesystem::path& path) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  struct stat about = {};
  if (!file || fstat(fileno(file.get()), &about) != 0) return FileError("open", path);
  MappedFile mapped;
  const size_t size = mapped.size_ = about.st_size;
  if (size == 0) return mapped;
  void* const pages =
      mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fileno(file.get()), 0);
  if (pages == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
    if (errno == ENOMEM) throw std::bad_alloc();
    return FileError("read", path);
  }
  mapped.pages_ = {static_cast<std::byte*>(pages),
                   [size](std::byte* first) { munmap(first, size); }};
  return mapped;
}

}  // namespace taquin
