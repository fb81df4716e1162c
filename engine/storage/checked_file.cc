#include "engine/storage/checked_file.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <fstream>

namespace taquin {
namespace {

static_assert(std::endian::native == std::endian::little, "files are little-endian");

struct FileHeader {
  std::array<char, 8> magic{};
  uint32_t version = 0;
  uint32_t parameter_bytes = 0;
  uint64_t payload_bytes = 0;
  uint64_t hash = 0;  // of the fields above, the parameters and the payload
};

class FileHasher {
 public:
  FileHasher(const FileHeader& header, const std::string& parameters) {
    XXH3_64bits_reset(&state_);
    XXH3_64bits_update(&state_, &header, offsetof(FileHeader, hash));
    XXH3_64bits_update(&state_, parameters.data(), parameters.size());
  }
  void Add(Bytes bytes) { XXH3_64bits_update(&state_, bytes.data(), bytes.size()); }
  uint64_t Digest() const { return XXH3_64bits_digest(&state_); }

 private:
  XXH3_state_t state_{};
};

std::string ParameterLines(const Parameters& parameters) {
  std::string lines;
  for (const auto& [key, value] : parameters) absl::StrAppend(&lines, key, "=", value, "\n");
  return lines;
}

FileHeader MakeHeader(const FileKind& kind, const std::string& lines,
                      const std::vector<Bytes>& payload) {
  FileHeader header{.version = kind.version,
                    .parameter_bytes = static_cast<uint32_t>(lines.size())};
  std::memcpy(header.magic.data(), kind.magic, header.magic.size());
  for (const Bytes part : payload) header.payload_bytes += part.size();
  FileHasher hasher(header, lines);
  for (const Bytes part : payload) hasher.Add(part);
  header.hash = hasher.Digest();
  return header;
}

absl::Status CheckHeader(const FileHeader& header, const FileKind& kind, uint64_t file_bytes) {
  if (std::memcmp(header.magic.data(), kind.magic, std::min<size_t>(file_bytes, 8)) != 0) {
    return absl::DataLossError(absl::StrCat("not a ", kind.name, " file"));
  }
  if (file_bytes < sizeof header) {
    return absl::DataLossError(absl::StrCat("truncated: only ", file_bytes, " bytes"));
  }
  if (header.version > kind.version) {
    return BadInput("format version ", header.version, " is newer than this program reads (",
                    kind.version, "), or the file is damaged");
  }
  const uint64_t promised = sizeof header + header.parameter_bytes + header.payload_bytes;
  if (promised != file_bytes || header.payload_bytes > file_bytes) {
    return absl::DataLossError(absl::StrCat(promised > file_bytes ? "truncated" : "damaged", ": ",
                                            file_bytes, " bytes where its header says ", promised));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> CheckedFile::Text(const std::string& key) const {
  const auto found = parameters.find(key);
  if (found == parameters.end()) return absl::DataLossError("damaged: no parameter " + key);
  return found->second;
}

absl::StatusOr<uint64_t> CheckedFile::Number(const std::string& key) const {
  TAQUIN_ASSIGN_OR_RETURN(const std::string text, Text(key));
  uint64_t number = 0;
  if (!absl::SimpleAtoi(text, &number)) return absl::DataLossError("damaged: bad parameter " + key);
  return number;
}

uint64_t HashBytes(Bytes bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

uint64_t ContentHash(const FileKind& kind, const Parameters& parameters,
                     const std::vector<Bytes>& payload) {
  return MakeHeader(kind, ParameterLines(parameters), payload).hash;
}

absl::Status WriteCheckedFile(const std::filesystem::path& path, const FileKind& kind,
                              const Parameters& parameters, const std::vector<Bytes>& payload) {
  const std::string lines = ParameterLines(parameters);
  const FileHeader header = MakeHeader(kind, lines, payload);
  std::vector<Bytes> parts = {std::as_bytes(std::span(&header, 1)),
                              std::as_bytes(std::span(lines))};
  parts.insert(parts.end(), payload.begin(), payload.end());
  return WriteFileAtomically(path, parts);
}

absl::StatusOr<CheckedFile> ReadCheckedFile(const std::filesystem::path& path,
                                            const FileKind& kind) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) return FileError("open", path);
  std::error_code error;
  const uint64_t file_bytes = std::filesystem::file_size(path, error);
  if (error) return BadInput("cannot read ", path.string(), ": ", error.message());

  FileHeader header;
  stream.read(reinterpret_cast<char*>(&header), sizeof header);
  TAQUIN_RETURN_IF_ERROR(At(path, CheckHeader(header, kind, file_bytes)));
  std::string lines(header.parameter_bytes, '\0');
  stream.read(lines.data(), header.parameter_bytes);

  CheckedFile file{{}, HugeArray<std::byte>(header.payload_bytes), header.hash};
  FileHasher hasher(header, lines);
  constexpr size_t kChunk = size_t{256} << 10;  // hashed while still in the cache
  for (size_t done = 0; stream && done < header.payload_bytes; done += kChunk) {
    const size_t count = std::min<size_t>(kChunk, header.payload_bytes - done);
    stream.read(reinterpret_cast<char*>(file.payload.data() + done),
                static_cast<std::streamsize>(count));
    hasher.Add(file.payload.span().subspan(done, count));
  }
  if (!stream) return FileError("read", path);
  if (hasher.Digest() != header.hash) {
    return At(path, absl::DataLossError("damaged: its contents do not match their checksum"));
  }
  for (const absl::string_view line : absl::StrSplit(lines, '\n', absl::SkipEmpty())) {
    const std::pair<std::string, std::string> parameter =
        absl::StrSplit(line, absl::MaxSplits('=', 1));
    file.parameters.insert(parameter);
  }
  return file;
}

}  // namespace taquin
