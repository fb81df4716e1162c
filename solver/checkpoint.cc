#include "solver/checkpoint.h"

#include <random>

#include "engine/puzzle/goal.h"
#include "solver/json_forms.h"

namespace taquin {
namespace {

constexpr FileKind kCheckpointFile = {"TAQUINCK", "checkpoint", 1};

using Identity = std::map<std::string, std::string>;

// Names are for messages; for a heuristic or a machine it is the contents that must match.
absl::Status CheckSameSearch(Identity saved, Identity now) {
  saved.try_emplace("direction", "forward");
  saved.try_emplace("weight", "1");
  for (const std::string key :
       {"board", "goal", "direction", "weight", "algorithm", "heuristic", "fsm"}) {
    const std::string decisive = now.contains(key + "_contents") ? key + "_contents" : key;
    if (saved[decisive] == now[decisive]) continue;
    return BadInput("it was made with ", key, " ", saved[key],
                    saved[key] == now[key] ? ", which has changed since" : ", not " + now[key],
                    "; use the same command, or another file");
  }
  return absl::OkStatus();
}

// The hash catches accidents. This keeps a file that was written wrongly from leading a kernel off
// the board.
bool FitsTree(const SplitIteration& split, const Puzzle& puzzle, const Machine& machine) {
  return std::ranges::all_of(split.subtrees, [&](const Subtree& subtree) {
    return std::ssize(subtree.path) <= split.bound && machine.Accepts(subtree.path) &&
           Replay(puzzle.start, subtree.path);
  });
}

// Leaves the stream where it was.
bool TakeRest(std::istream& stream, const std::function<void(Bytes)>& take,
              uint64_t most = UINT64_MAX) {
  const std::streampos start = stream.tellg();
  std::vector<char> chunk(1 << 16);
  for (;
       stream
           .read(chunk.data(), static_cast<std::streamsize>(std::min<uint64_t>(chunk.size(), most)))
           .gcount() > 0;
       most -= stream.gcount())
    take(std::as_bytes(std::span(chunk).first(stream.gcount())));
  const bool whole = !stream.bad();
  stream.clear();
  return stream.seekg(start) && whole;
}

}  // namespace

absl::StatusOr<Checkpoint> Checkpoint::Open(const std::filesystem::path& path,
                                            std::optional<double> interval, Reporter& reporter) {
  TAQUIN_RETURN_IF_ERROR(CheckWritable(path));
  Checkpoint checkpoint(path, interval, reporter);
  TAQUIN_RETURN_IF_ERROR(checkpoint.OpenFiles());
  return checkpoint;
}

absl::Status Checkpoint::OpenFiles() {
  const std::string scratch =
      absl::StrCat(path_.string(), ".", absl::Hex(std::random_device()()), ".tmp");
  ended_.rdbuf()->pubsetbuf(nullptr, 0);  // so that a failed write leaves nothing behind
  ended_.open(scratch, std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
  if (!ended_) return FileError("write", path_);
  std::filesystem::remove(scratch);
  if (!std::filesystem::exists(path_)) return absl::OkStatus();
  TAQUIN_ASSIGN_OR_RETURN(later_, OpenCheckedFile(path_, kCheckpointFile));
  return LoadNext();
}

// Before a search of the list stands "[" or ",", and after the last "]".
absl::Status Checkpoint::LoadNext() {
  next_.reset();
  char before = ']';
  if (!(later_ >> before) || before == ']' || (later_ >> std::ws).peek() == ']') {
    later_.close();
    return absl::OkStatus();
  }
  try {
    nlohmann::json search;
    later_ >> search;
    next_ = {search.at("identity"), search.at("seconds"), search.at("state")};
  } catch (const nlohmann::json::exception& error) {
    return BadInput(path_.string(), ": damaged: ", error.what());
  }
  return absl::OkStatus();
}

void Checkpoint::AddEnded(const std::string& text) {
  unwritten_ += text;
  if (ended_.seekp(static_cast<std::streamoff>(ended_bytes_)) << unwritten_)
    ended_bytes_ += std::exchange(unwritten_, {}).size();
  ended_.clear();
}

std::string Checkpoint::TextOf(const Search& search) const {
  const double seconds = search.seconds + (running_ ? running_->seconds() : 0);
  return (has_ended_any() ? "," : "") +
         JsonText({{"identity", search.identity}, {"seconds", seconds}, {"state", search.state}});
}

std::optional<HeuristicChoice> Checkpoint::NextHeuristic() const {
  if (!next_) return std::nullopt;
  const std::string name = Identity(next_->identity)["heuristic"];
  return name.empty() ? std::nullopt : std::optional(HeuristicChoice::Named(name));
}

std::optional<MachineChoice> Checkpoint::NextMachine() const {
  if (!next_) return std::nullopt;
  return MachineChoice::Named(Identity(next_->identity)["fsm"]);
}

std::optional<Direction> Checkpoint::NextDirection() const {
  if (!next_) return std::nullopt;
  return Identity(next_->identity)["direction"] == "backward" ? Direction::kBackward
                                                              : Direction::kForward;
}

absl::StatusOr<IdaState*> Checkpoint::Begin(const Puzzle& puzzle, const Equipment& equipment,
                                            Direction direction) {
  const Identity identity = {{"board", ToString(puzzle.start)},
                             {"goal", DescribeGoal(puzzle.goal)},
                             {"direction", kDirectionNames[direction]},
                             {"weight", absl::StrCat(equipment.request.weight)},
                             {"algorithm", kAlgorithmNames[equipment.request.algorithm]},
                             {"heuristic", equipment.request.HeuristicName()},
                             {"heuristic_contents", equipment.HeuristicFingerprint()},
                             {"fsm", equipment.request.FsmName()},
                             {"fsm_contents", equipment.MachineFingerprint()}};
  if (!next_) next_ = {identity};
  Search& search = *next_;
  TAQUIN_RETURN_IF_ERROR(
      At("checkpoint " + path_.string(), CheckSameSearch(search.identity, identity)));
  const SplitIteration& split = search.state.current;
  if (!FitsTree(split, Facing(puzzle, direction), *equipment.machine))
    return BadInput(path_.string(), ": damaged: a subtree is not in the tree");
  if (split.bound >= 0 && !split.solution) {
    reporter_->Note(absl::StrCat("resuming from ", path_.string(), " at bound ", split.bound,
                                 ", with ",
                                 FormatCount(std::ranges::count_if(split.subtrees, &Subtree::done)),
                                 " of ", FormatCount(split.subtrees.size()), " subtrees done"));
  }
  running_.emplace();
  return &search.state;
}

void Checkpoint::SaveIfDue() {
  if (since_save_.seconds() < interval_.value_or(std::max(1.0, 200 * save_seconds_))) return;
  if (const absl::Status saved = Save(); !saved.ok()) {
    reporter_->Note(absl::StrCat(saved.message(), "; the search goes on, and will try again"));
    save_seconds_ += 0.3;
  }
}

absl::Status Checkpoint::End(SearchResult& result) {
  Search& search = next_.value();
  running_.reset();
  result.seconds = search.seconds += result.seconds;
  if (SplitIteration& last = search.state.current; last.solution)
    last = {last.bound, {}, last.DoneNodes(), last.solution};
  AddEnded(TextOf(search));
  TAQUIN_RETURN_IF_ERROR(LoadNext());
  if (result.status == SearchStatus::kLimit) return Save();
  SaveIfDue();
  return absl::OkStatus();
}

absl::Status Checkpoint::Save() {
  const Stopwatch clock;
  const std::string next = next_ ? TextOf(*next_) : "";
  const auto list = [&](const std::function<void(Bytes)>& take) {
    const auto take_text = [&](std::string_view text) { take(std::as_bytes(std::span(text))); };
    take_text("[");
    if (!TakeRest(ended_.seekg(0), take, ended_bytes_)) return false;
    take_text(unwritten_);
    take_text(next);
    if (later_.is_open()) return TakeRest(later_, take);
    take_text("]");
    return true;
  };
  absl::Status status = WriteCheckedPieces(path_, kCheckpointFile, {}, list);
  save_seconds_ = clock.seconds();
  since_save_ = Stopwatch();
  return status;
}

}  // namespace taquin
