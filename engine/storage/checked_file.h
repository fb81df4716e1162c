#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "engine/base/status.h"
#include "engine/storage/atomic_file.h"
#include "engine/storage/huge_pages.h"
#include "engine/storage/mapped_file.h"

namespace taquin {

// The container of every binary file: magic number, format version, named parameters, a payload,
// and an XXH3 hash of them all. docs/formats.md gives the layout.
struct FileKind {
  const char* magic;  // eight characters
  const char* name;   // for messages
  uint32_t version;   // written, and the newest that is read
};

using Parameters = std::map<std::string, std::string>;

struct CheckedFile {
  Parameters parameters;
  HugeArray<std::byte> payload;
  uint64_t hash = 0;

  absl::StatusOr<std::string> Text(const std::string& key) const;
  absl::StatusOr<uint64_t> Number(const std::string& key) const;

  // The payload as an array of T.
  template <class T>
  std::span<const T> View(size_t byte_offset, size_t count) const {
    return {reinterpret_cast<const T*>(payload.data() + byte_offset), count};
  }
};

// A checked file that is memory-mapped, not copied: for a payload that is read once or sparsely.
struct MappedCheckedFile {
  CheckedFile head;  // without a payload
  MappedFile mapping;
  Bytes payload;  // in the mapping, with no alignment
};

// The XXH3 hash. HexOf writes a hash as 16 hexadecimal digits.
uint64_t HashBytes(Bytes bytes);
inline uint64_t HashOfText(std::string_view text) {
  return HashBytes(std::as_bytes(std::span(text)));
}
inline std::string HexOf(uint64_t hash) { return absl::StrCat(absl::Hex(hash, absl::kZeroPad16)); }

// The hash that a file with these contents carries.
uint64_t ContentHash(const FileKind& kind, const Parameters& parameters,
                     const std::vector<Bytes>& payload);

absl::Status WriteCheckedFile(const std::filesystem::path& path, const FileKind& kind,
                              const Parameters& parameters, const std::vector<Bytes>& payload);

// For a payload that is not held in memory.
absl::Status WriteCheckedPieces(const std::filesystem::path& path, const FileKind& kind,
                                const Parameters& parameters, const Pieces& payload);
// Checks the whole file, and returns it open at its payload.
absl::StatusOr<std::ifstream> OpenCheckedFile(const std::filesystem::path& path,
                                              const FileKind& kind);

// Reads only the file's header and parameters, so the hash is not verified.
absl::StatusOr<Parameters> PeekParameters(const std::filesystem::path& path, const FileKind& kind);

// Errors name the file. A file that is cut short or altered gives DataLoss.
absl::StatusOr<CheckedFile> ReadCheckedFile(const std::filesystem::path& path,
                                            const FileKind& kind);
absl::StatusOr<MappedCheckedFile> MapCheckedFile(const std::filesystem::path& path,
                                                 const FileKind& kind);

}  // namespace taquin
