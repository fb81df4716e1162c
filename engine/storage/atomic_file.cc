#include "engine/storage/atomic_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>

namespace taquin {
namespace {

std::filesystem::path FolderOf(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

bool WriteParts(int file, const Pieces& parts) {
  bool failed = false;
  const auto write_all = [&](Bytes rest) {
    while (!rest.empty() && !failed) {
      const ssize_t written = write(file, rest.data(), rest.size());
      failed = written < 0 && errno != EINTR;
      if (written > 0) rest = rest.subspan(written);
    }
  };
  return parts(write_all) && !failed && fsync(file) == 0;
}

// Until the folder is synced, a power cut can undo a rename. Some file systems cannot sync a
// folder, which is not an error.
void SyncFolder(const std::filesystem::path& path) {
  const int folder = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);
  close(folder);
}

// An unnamed file vanishes with a killed process, so it is named only once it is whole. Returns
// false where that cannot be done, as on NFS.
bool WriteUnnamedThenLink(const std::filesystem::path& path, const Pieces& parts) {
  const int file = open(FolderOf(path).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (file < 0) return false;
  const bool linked =
      WriteParts(file, parts) && linkat(AT_FDCWD, absl::StrCat("/proc/self/fd/", file).c_str(),
                                        AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
  close(file);
  return linked;
}

bool WriteNamed(const std::filesystem::path& path, const Pieces& parts) {
  const int file = open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  if (file < 0) return false;
  const bool written = WriteParts(file, parts);
  return close(file) == 0 && written;
}

}  // namespace

absl::Status FileError(const char* action, const std::filesystem::path& path) {
  const std::string cause = std::generic_category().message(errno);
  return absl::UnavailableError(absl::StrCat("cannot ", action, " ", path.string(), ": ", cause));
}

absl::Status CheckWritable(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::file_status existing = std::filesystem::status(path, ignored);
  // Renaming over a device or a folder would not write to it.
  if (std::filesystem::exists(existing) && !std::filesystem::is_regular_file(existing)) {
    return BadInput("cannot write ", path.string(), ": it is not a regular file");
  }
  if (access(FolderOf(path).c_str(), W_OK | X_OK) != 0) return FileError("write", path);
  return absl::OkStatus();
}

Pieces PiecesOf(std::vector<Bytes> parts) {
  return [parts = std::move(parts)](const std::function<void(Bytes)>& take) {
    for (const Bytes part : parts) take(part);
    return true;
  };
}

absl::Status WriteFileAtomically(const std::filesystem::path& path,
                                 const std::vector<Bytes>& parts) {
  return WritePiecesAtomically(path, PiecesOf(parts));
}

absl::Status WritePiecesAtomically(const std::filesystem::path& path, const Pieces& pieces) {
  TAQUIN_RETURN_IF_ERROR(CheckWritable(path));
  const std::filesystem::path temporary =
      absl::StrCat(path.string(), ".", absl::Hex(std::random_device()()), ".tmp");
  if ((WriteUnnamedThenLink(temporary, pieces) || WriteNamed(temporary, pieces)) &&
      rename(temporary.c_str(), path.c_str()) == 0) {
    SyncFolder(FolderOf(path));
    return absl::OkStatus();
  }
  absl::Status error = FileError("write", path);
  unlink(temporary.c_str());
  return error;
}

}  // namespace taquin
