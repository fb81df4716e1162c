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

FileHeader MakeHeader(const FileKind& kind, const std::string& lines, const Pieces& payload) {
  FileHeader header{.version = kind.version,
                    .parameter_bytes = static_cast<uint32_t>(lines.size())};
  std::memcpy(header.magic.data(), kind.magic, header.magic.size());
  payload([&](Bytes part) { header.payload_bytes += part.size(); });
  FileHasher hasher(header, lines);
  payload([&](Bytes part) { hasher.Add(part); });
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

constexpr size_t kChunk = size_t{256} << 10;  // hashed while still in the cache

struct OpenFile {
  std::ifstream stream;
  FileHeader header = {};
  std::string lines = {};
};

absl::StatusOr<OpenFile> OpenAtPayload(const std::filesystem::path& path, const FileKind& kind) {
  OpenFile file = {std::ifstream(path, std::ios::binary)};
  if (!file.stream) return FileError("open", path);
  std::error_code error;
  const uint64_t file_bytes = std::filesystem::file_size(path, error);
  if (error) return BadInput("cannot read ", path.string(), ": ", error.message());
  file.stream.read(reinterpret_cast<char*>(&file.header), sizeof file.header);
  TAQUIN_RETURN_IF_ERROR(At(path, CheckHeader(file.header, kind, file_bytes)));
  file.lines.resize(file.header.parameter_bytes);
  file.stream.read(file.lines.data(), file.header.parameter_bytes);
  return file;
}

absl::Status CheckDigest(const std::filesystem::path& path, const FileHasher& hasher,
                         const FileHeader& header) {
  if (hasher.Digest() == header.hash) return absl::OkStatus();
  return At(path, absl::DataLossError("damaged: its contents do not match their checksum"));
}

Parameters ParametersOf(const std::string& lines) {
  Parameters parameters;
  for (const absl::string_view line : absl::StrSplit(lines, '\n', absl::SkipEmpty())) {
    const std::pair<std::string, std::string> parameter =
        absl::StrSplit(line, absl::MaxSplits('=', 1));
    parameters.insert(parameter);
  }
  return parameters;
}

// Reads each chunk to `place_of(offset)`.
absl::Status ReadPayload(const std::filesystem::path& path, OpenFile& file, const auto& place_of) {
  FileHasher hasher(file.header, file.lines);
  for (size_t done = 0; file.stream && done < file.header.payload_bytes; done += kChunk) {
    const size_t count = std::min<size_t>(kChunk, file.header.payload_bytes - done);
    file.stream.read(reinterpret_cast<char*>(place_of(done)), static_cast<std::streamsize>(count));
    hasher.Add({place_of(done), count});
  }
  if (!file.stream) return FileError("read", path);
  return CheckDigest(path, hasher, file.header);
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
  return MakeHeader(kind, ParameterLines(parameters), PiecesOf(payload)).hash;
}

absl::Status WriteCheckedFile(const std::filesystem::path& path, const FileKind& kind,
                              const Parameters& parameters, const std::vector<Bytes>& payload) {
  return WriteCheckedPieces(path, kind, parameters, PiecesOf(payload));
}

absl::Status WriteCheckedPieces(const std::filesystem::path& path, const FileKind& kind,
                                const Parameters& parameters, const Pieces& payload) {
  const std::string lines = ParameterLines(parameters);
  const FileHeader header = MakeHeader(kind, lines, payload);
  return WritePiecesAtomically(path, [&](const std::function<void(Bytes)>& take) {
    take(std::as_bytes(std::span(&header, 1)));
    take(std::as_bytes(std::span(lines)));
    return payload(take);
  });
}

absl::StatusOr<std::ifstream> OpenCheckedFile(const std::filesystem::path& path,
                                              const FileKind& kind) {
  TAQUIN_ASSIGN_OR_RETURN(OpenFile opened, OpenAtPayload(path, kind));
  const std::streampos payload = opened.stream.tellg();
  std::vector<std::byte> chunk(kChunk);
  TAQUIN_RETURN_IF_ERROR(
      ReadPayload(path, opened, [&](size_t /*offset*/) { return chunk.data(); }));
  opened.stream.seekg(payload);
  return std::move(opened.stream);
}

absl::StatusOr<Parameters> PeekParameters(const std::filesystem::path& path, const FileKind& kind) {
  TAQUIN_ASSIGN_OR_RETURN(const OpenFile opened, OpenAtPayload(path, kind));
  return ParametersOf(opened.lines);
}

absl::StatusOr<CheckedFile> ReadCheckedFile(const std::filesystem::path& path,
                                            const FileKind& kind) {
  TAQUIN_ASSIGN_OR_RETURN(OpenFile opened, OpenAtPayload(path, kind));
  CheckedFile file{ParametersOf(opened.lines), HugeArray<std::byte>(opened.header.payload_bytes),
                   opened.header.hash};
  TAQUIN_RETURN_IF_ERROR(
      ReadPayload(path, opened, [&](size_t offset) { return file.payload.data() + offset; }));
  return file;
}

absl::StatusOr<MappedCheckedFile> MapCheckedFile(const std::filesystem::path& path,
                                                 const FileKind& kind) {
  TAQUIN_ASSIGN_OR_RETURN(const OpenFile opened, OpenAtPayload(path, kind));
  TAQUIN_ASSIGN_OR_RETURN(MappedFile mapping, MappedFile::Open(path));
  // If the file was replaced since its header was read, the checksum fails.
  const Bytes all = mapping.bytes();
  const Bytes payload = all.last(std::min<size_t>(all.size(), opened.header.payload_bytes));
  FileHasher hasher(opened.header, opened.lines);
  hasher.Add(payload);
  TAQUIN_RETURN_IF_ERROR(CheckDigest(path, hasher, opened.header));
  return MappedCheckedFile{
      {ParametersOf(opened.lines), {}, opened.header.hash}, std::move(mapping), payload};
}

}  // namespace taquin
