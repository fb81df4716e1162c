#include "engine/storage/cache.h"

#include <fcntl.h>
#include <pwd.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <thread>

namespace taquin {

FileLock::FileLock(const std::filesystem::path& path, Reporter& reporter, const Deadline& deadline)
    : file_(open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666)) {
  const auto held_by_another = [this] {
    return file_ >= 0 && flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  };
  if (!held_by_another()) return;
  reporter.Note("waiting for another process to finish " + path.stem().string());
  while (!deadline.Passed() && held_by_another())
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

FileLock::~FileLock() {
  if (file_ >= 0) close(file_);
}

Cache Cache::Default() {
  const auto variable = [](const char* name) -> std::filesystem::path {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets them
    return value == nullptr ? "" : value;
  };
  if (auto folder = variable("TAQUIN_CACHE"); !folder.empty()) return Cache(folder);
  if (auto folder = variable("XDG_CACHE_HOME"); folder.is_absolute())
    return Cache(folder / "taquin");
  std::filesystem::path home = variable("HOME");
  if (const passwd* user = home.is_absolute() ? nullptr : getpwuid(getuid())) home = user->pw_dir;
  return Cache(home.is_absolute() ? home / ".cache" / "taquin"
                                  : std::filesystem::path(absl::StrCat("/tmp/taquin-", getuid())));
}

bool Cache::Has(const std::string& name) const {
  std::error_code ignored;
  return std::filesystem::exists(PathOf(name), ignored);
}

void Cache::Create() const {
  std::error_code ignored;
  std::filesystem::create_directories(folder_, ignored);
}

}  // namespace taquin
