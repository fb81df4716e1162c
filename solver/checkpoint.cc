#include "solver/checkpoint.h"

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

}  // namespace

absl::StatusOr<Checkpoint> Checkpoint::Open(const std::filesystem::path& path,
                                            std::optional<double> interval, Reporter& reporter) {
  TAQUIN_RETURN_IF_ERROR(CheckWritable(path));
  Checkpoint checkpoint(path, interval, reporter);
  if (std::filesystem::exists(path)) TAQUIN_RETURN_IF_ERROR(checkpoint.Load());
  return checkpoint;
}

absl::Status Checkpoint::Load() {
  TAQUIN_ASSIGN_OR_RETURN(const CheckedFile file, ReadCheckedFile(path_, kCheckpointFile));
  const std::span<const char> text = file.View<char>(0, file.payload.size());
  try {
    for (const nlohmann::json& search : nlohmann::json::parse(text.begin(), text.end())) {
      searches_.push_back({search.at("identity"), search.at("seconds"), search.at("state")});
    }
  } catch (const nlohmann::json::exception& error) {
    return BadInput(path_.string(), ": damaged: ", error.what());
  }
  return absl::OkStatus();
}

std::optional<HeuristicChoice> Checkpoint::NextHeuristic() const {
  if (ended_ == searches_.size()) return std::nullopt;
  const std::string name = Identity(searches_[ended_].identity)["heuristic"];
  return name.empty() ? std::nullopt : std::optional(HeuristicChoice::Named(name));
}

std::optional<Direction> Checkpoint::NextDirection() const {
  if (ended_ == searches_.size()) return std::nullopt;
  return Identity(searches_[ended_].identity)["direction"] == "backward" ? Direction::kBackward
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
  if (ended_ == searches_.size()) searches_.push_back({identity});
  Search& search = searches_[ended_];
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
  Search& search = searches_[ended_++];
  running_.reset();
  result.seconds = search.seconds += result.seconds;
  if (SplitIteration& last = search.state.current; last.solution)
    last = {last.bound, {}, last.DoneNodes(), last.solution};
  if (result.status == SearchStatus::kLimit) return Save();
  SaveIfDue();
  return absl::OkStatus();
}

absl::Status Checkpoint::Save() {
  const Stopwatch clock;
  nlohmann::json all = nlohmann::json::array();
  for (const Search& search : searches_) {
    const double seconds =
        search.seconds + (running_ && all.size() == ended_ ? running_->seconds() : 0);
    all.push_back({{"identity", search.identity}, {"seconds", seconds}, {"state", search.state}});
  }
  const std::string text = JsonText(all);
  absl::Status status =
      WriteCheckedFile(path_, kCheckpointFile, {}, {std::as_bytes(std::span(text))});
  save_seconds_ = clock.seconds();
  since_save_ = Stopwatch();
  return status;
}

}  // namespace taquin
