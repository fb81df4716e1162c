#include "solver/board_source.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "engine/base/units.h"

namespace taquin {
namespace {

absl::StatusOr<std::string> SetText(const std::string& name) {
  std::vector<std::string> names;
  for (const EmbeddedFile& set : BuiltInSets()) {
    if (set.name == name) return std::string(set.text);
    names.emplace_back(set.name);
  }
  return BadInput("unknown set ", Quoted(name), "; choose from ", absl::StrJoin(names, ", "));
}

}  // namespace

absl::StatusOr<IdRanges> IdRanges::Parse(const std::string& text) {
  IdRanges ids;
  for (const absl::string_view part : absl::StrSplit(text, ',')) {
    const std::vector<std::string> ends = absl::StrSplit(part, '-');
    Range range{};
    if (ends.size() > 2 || !absl::SimpleAtoi(ends.front(), &range.first) ||
        !absl::SimpleAtoi(ends.back(), &range.last) || range.first > range.last) {
      return BadInput(Quoted(std::string(part)),
                      " is not an id or a range of ids; write them like 1,5-9");
    }
    ids.ranges_.push_back(range);
  }
  return ids;
}

bool IdRanges::Holds(int64_t id) const {
  return ranges_.empty() || std::any_of(ranges_.begin(), ranges_.end(), [&](const Range& range) {
           return range.first <= id && id <= range.last;
         });
}

void IdRanges::MarkSeen(int64_t id) {
  for (Range& range : ranges_) range.seen |= range.first <= id && id <= range.last;
}

std::optional<std::string> IdRanges::Unmatched() const {
  for (const auto& [first, last, seen] : ranges_) {
    if (!seen) return first == last ? absl::StrCat(first) : absl::StrCat(first, "-", last);
  }
  return std::nullopt;
}

std::vector<BoardOrigin> EachOrigin(const BoardOrigin& common,
                                    const std::vector<std::string>& files,
                                    const std::vector<std::string>& sets) {
  std::vector<BoardOrigin> origins;
  if (!common.board.empty() || (files.empty() && sets.empty())) origins.push_back(common);
  for (const std::string& file : files)
    origins.push_back(
        {.file = file, .only = common.only, .options = common.options, .puzzle = common.puzzle});
  for (const std::string& set : sets)
    origins.push_back(
        {.set = set, .only = common.only, .options = common.options, .puzzle = common.puzzle});
  return origins;
}

absl::StatusOr<BoardSource> BoardSource::Open(const BoardOrigin& origin) {
  BoardSource source;
  source.puzzle_ = origin.rules ? AnyPuzzleOf(origin.rules) : origin.puzzle;
  const bool on_board = source.puzzle_.on_board();
  const std::array given = {!origin.file.empty(), !origin.board.empty(), !origin.set.empty()};
  if (std::count(given.begin(), given.end(), true) != 1) {
    return BadInput("give the boards in one way: a FILE, - for standard input",
                    !on_board ? ", --scramble or --board" : ", --board, --scramble or --set");
  }
  ReadOptions& options = source.options_ = origin.options;
  TAQUIN_ASSIGN_OR_RETURN(options.goal, source.puzzle_->GoalToRead(options));
  source.only_ = origin.only;
  for (const std::string& file : origin.more_files) TAQUIN_RETURN_IF_ERROR(OpenText(file).status());
  source.files_left_ = {origin.more_files.rbegin(), origin.more_files.rend()};
  if (!origin.set.empty()) {
    TAQUIN_ASSIGN_OR_RETURN(const std::string text, SetText(origin.set));

    source.name_ = origin.set;
    source.stream_ = std::make_unique<std::istringstream>(text);
  } else if (!origin.board.empty()) {
    const bool are_moves = options.format == InputFormat::kScrambles ||
                           (!on_board && options.format == InputFormat::kAuto);
    source.name_ = are_moves ? "--scramble" : "--board";
    // Every number in one line given here is a tile.
    if (!are_moves && options.format == InputFormat::kAuto &&
        origin.board.find('\n') == std::string::npos)
      options.format = InputFormat::kLines;
    source.stream_ = std::make_unique<std::istringstream>(origin.board);
  } else {
    TAQUIN_RETURN_IF_ERROR(source.OpenFile(origin.file));
    return source;
  }
  source.StartReading();
  return source;
}

void BoardSource::StartReading() {
  reader_.emplace(puzzle_->OpenSource(*stream_, name_, options_));
}

absl::Status BoardSource::OpenFile(const std::string& file) {
  TAQUIN_ASSIGN_OR_RETURN(stream_, OpenText(file));
  name_ = NameOfText(file);
  StartReading();
  ids_.BeginFile();
  told_of_ids_ = false;
  return absl::OkStatus();
}

bool BoardSource::ReadAhead(bool may_wait) {
  while (!ahead_ && (may_wait || reader_->HasMoreNow())) {
    std::optional<Instance> instance = reader_->Next();
    if (!instance) break;
    if (const int64_t own = instance->id;
        !ids_.Assign(*instance) && !std::exchange(told_of_ids_, true)) {
      options_.reporter->Note(absl::StrCat(instance->place, ": the id ", own,
                                           " is taken, so this board is ", instance->id,
                                           ", and later ones of this file may move too"));
    }
    only_.MarkSeen(instance->id);
    if (only_.Holds(instance->id)) ahead_ = std::move(instance);
  }
  return ahead_.has_value();
}

std::optional<Instance> BoardSource::Next() {
  while (true) {
    if (ReadAhead(true)) return std::exchange(ahead_, std::nullopt);
    if (stream_->bad()) status_.Update(BadInput(name_, ": reading failed before the end"));
    if (ids_.boards_in_file() == 0) status_.Update(BadInput(name_, ": no boards in it"));
    if (files_left_.empty()) return std::nullopt;
    status_.Update(OpenFile(files_left_.back()));
    files_left_.pop_back();
  }
}

absl::Status BoardSource::Finish() const {
  TAQUIN_RETURN_IF_ERROR(status_);
  if (const auto ids = only_.Unmatched())
    return BadInput("--only: ", name_, " has no board ", *ids);
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Instance>> BoardSource::ReadAll() {
  std::vector<Instance> all;
  while (std::optional<Instance> instance = Next()) {
    TAQUIN_RETURN_IF_ERROR(At(instance->place, instance->error));
    all.push_back(*std::move(instance));
  }
  TAQUIN_RETURN_IF_ERROR(Finish());
  return all;
}

absl::StatusOr<std::vector<Instance>> ReadBoards(const BoardOrigin& origin) {
  TAQUIN_ASSIGN_OR_RETURN(BoardSource source, BoardSource::Open(origin));
  return source.ReadAll();
}

}  // namespace taquin
