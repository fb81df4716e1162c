#include "solver/table_admin.h"

#include <algorithm>
#include <regex>

#include "fsmgen/level_store.h"
#include "solver/heuristics.h"

namespace taquin {
namespace {

absl::Status VerifyMachineFile(const std::filesystem::path& path, bool /*rebuild*/,
                               const BuildResources& /*resources*/) {
  if (path.extension() == ".level") return LevelStore::CheckLevelFile(path);
  TAQUIN_ASSIGN_OR_RETURN(const Machine machine, Machine::Load(path));
  MachineRecipe recipe = MachineRecipe::Of(machine);
  if (recipe.spec.max_states > 0 && recipe.FileName() != path.filename()) recipe.spec.depth = 0;
  return recipe.FileName() == path.filename() ? absl::OkStatus()
                                              : BadInput(path.string(), ": not what its name says");
}

// The files of the cache with their formats, by name. The folder may hold other things too, so a
// file counts only if its whole name is one that Taquin gives.
std::map<std::filesystem::path, DatabaseFormat> CachedFiles(const Cache& cache,
                                                            bool with_leftovers = false) {
  std::vector<DatabaseFormat> formats = {
      {R"((\d+x\d+-[a-z-]+-[udlr]{4}|\w*-[0-9a-f]{16}-(commuting|words|shortest))(-\d+(states)?)+\.(fsm|level))",
       [](uint64_t bytes, bool /*rebuild*/) { return bytes; }, VerifyMachineFile}};
  for (const Domain* domain : AllDomains()) {
    if (const std::optional<DatabaseFormat> format = domain->database_format())
      formats.push_back(*format);
  }
  std::map<std::filesystem::path, DatabaseFormat> files;
  for (const DatabaseFormat& format : formats) {
    const std::regex names(
        absl::StrCat(format.file_names, with_leftovers ? R"((\.lock|\.[0-9a-f]+\.tmp)?)" : ""));
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(cache.folder(), missing)) {
      if (std::regex_match(entry.path().filename().string(), names))
        files.emplace(entry.path(), format);
    }
  }
  return files;
}

uint64_t BytesOf(const std::filesystem::path& path) {
  std::error_code error;
  const uint64_t bytes = std::filesystem::file_size(path, error);
  return error ? 0 : bytes;
}

Cell ChosenIn(const std::filesystem::path& path, const DatabaseFormat& format) {
  if (format.describe == nullptr) return {};
  const absl::StatusOr<std::string> chosen = format.describe(path);
  return chosen.ok() ? Cell(*chosen) : Cell();
}

}  // namespace

Table ListCache(const Cache& cache) {
  Table table = {{{"file", "file in " + cache.folder().string()},
                  {"bytes", "bytes", Style::kBytes},
                  {"chosen", "chosen"}},
                 {}};
  for (const auto& [path, format] : CachedFiles(cache))
    table.rows.push_back({path.filename().string(), BytesOf(path), ChosenIn(path, format)});
  return table;
}

absl::StatusOr<std::string> BuildTables(const HeuristicChoice& choice, const Instance& instance,
                                        Solver& solver) {
  Store& store = solver.store();
  Run run = {instance, {.heuristic = choice}};
  TAQUIN_RETURN_IF_ERROR(DomainOf(instance).Resolve(run, store));
  const HeuristicChoice& resolved = run.request.heuristic;
  if (!resolved.uses_tables())
    return BadInput(choice.name(), " has no tables; give patterns=SIZE or a file");
  if (StoreCosts(run, store).CostOf(resolved, Direction::kForward).building > 0) {
    store.cache().Create();
    TAQUIN_RETURN_IF_ERROR(CheckWritable(store.cache().PathOf("tables")));
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto heuristic,
                          FetchHeuristic(resolved, instance, Direction::kForward, store));
  std::string text;
  for (const auto& database : heuristic->databases()) {
    if (!store.cache().Has(database->FileName()))
      return BadInput(choice.name(), ": the tables were built but could not be saved");
    absl::StrAppend(&text, "  ", FormatBytes(database->bytes()), ": ",
                    DomainOf(instance).Describe(*database, instance, store));
  }
  return text;
}

absl::Status VerifyCache(const Cache& cache, bool rebuild, const BuildResources& resources,
                         Table& report) {
  report.columns = {{"file", "file"}, {"result", "result"}, {"chosen", "chosen"}};
  for (const auto& [path, format] : CachedFiles(cache)) {
    const uint64_t bytes = format.memory_to_verify(BytesOf(path), rebuild);
    if (bytes > resources.memory)
      return OverLimit("checking ", path.string(), " needs up to ", FormatBytes(bytes),
                       ", and the budget is ", FormatBytes(resources.memory), " (see --memory)");
  }
  int bad = 0;
  for (const auto& [path, format] : CachedFiles(cache)) {
    resources.reporter->Progress("checking " + path.filename().string());
    const absl::Status status = format.verify(path, rebuild, resources);
    bad += status.ok() ? 0 : 1;
    report.rows.push_back({path.filename().string(),
                           status.ok() ? "ok" : std::string(status.message()),
                           ChosenIn(path, format)});
  }
  if (bad > 0)
    return CheckFailed(bad, " of ", report.rows.size(),
                       " files are bad; remove them with taquin tables clear FILE...");
  return absl::OkStatus();
}

absl::StatusOr<uint64_t> ClearCache(const Cache& cache, const std::vector<std::string>& names) {
  auto files = CachedFiles(cache, true);
  for (const std::string& name : names) {
    if (!files.contains(cache.PathOf(name)))
      return BadInput(Quoted(name), " is not a file in the cache (see taquin tables list)");
  }
  uint64_t freed = 0;
  for (const auto& [path, format] : files) {
    if (!names.empty() && std::ranges::none_of(names, [&, &path = path](const std::string& name) {
          return cache.PathOf(name) == path;
        }))
      continue;
    freed += BytesOf(path);
    if (std::remove(path.c_str()) != 0 && errno != ENOENT) return FileError("remove", path);
  }
  return freed;
}

}  // namespace taquin
