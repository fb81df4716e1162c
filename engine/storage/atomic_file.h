#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <span>
#include <vector>

#include "engine/base/status.h"

namespace taquin {

using Bytes = std::span<const std::byte>;

// A producer of a file's contents, which it passes to `take` piece by piece. It may be called more
// than once, and must give all the contents each time. Returns false on failure.
using Pieces = std::function<bool(const std::function<void(Bytes)>& take)>;
Pieces PiecesOf(std::vector<Bytes> parts);

// Writes the parts under a temporary name, syncs, and renames: `path` holds either its old
// contents or all of the new, whenever the process is killed and however many write at once.
absl::Status WriteFileAtomically(const std::filesystem::path& path,
                                 const std::vector<Bytes>& parts);
absl::Status WritePiecesAtomically(const std::filesystem::path& path, const Pieces& pieces);

// Whether WriteFileAtomically could create `path`; asked before a long build, not after it.
absl::Status CheckWritable(const std::filesystem::path& path);

// "cannot <action> <path>: <errno's text>"
absl::Status FileError(const char* action, const std::filesystem::path& path);

}  // namespace taquin
