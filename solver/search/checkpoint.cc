#include "solver/search/checkpoint.h"

#include <absl/strings/escaping.h>

#include <random>

#include "solver/domain.h"
#include "solver/json_forms.h"

namespace taquin {
namespace {

constexpr FileKind kCheckpointFile = {"TAQUINCK", "checkpoint", 1};

using Identity = std::map<std::string, std::string>;

Identity IdentityOf(const Search& search, const ReadyStep& ready) {
  const LoadedConfiguration& loaded = ready.From(search.direction);
  const Domain::Identity task = search.domain().IdentityOf(search.run.instance);
  Identity identity = {{"board", task.board + task.scramble},
                       {"goal", task.goal_name},
                       {"direction", kDirectionNames[search.direction]},
                       {"weight", absl::StrCat(loaded.request.weight)},
                       {"algorithm", kAlgorithmNames[loaded.request.algorithm]},
                       {"heuristic", loaded.request.HeuristicName()},
                       {"heuristic_contents", loaded.HeuristicFingerprint()},
                       {"fsm", loaded.request.FsmName()},
                       {"fsm_contents", loaded.MachineFingerprint()}};
  if (!task.definition.empty())
    identity.insert(
        {{"puzzle", search.run.instance.SizeText()}, {"puzzle_contents", task.definition}});
  if (search.Races()) identity["racing_contents"] = ready.backward->HeuristicFingerprint();
  // JSON holds only UTF-8, and two other texts must not become one.
  for (auto& [key, text] : identity) {
    if (nlohmann::json::parse(JsonText(text)) != text) text = absl::CHexEscape(text);
  }
  return identity;
}

// Names are for messages; for a heuristic or a machine it is the contents that must match.
absl::Status CheckSameSearch(Identity saved, Identity now) {
  saved.try_emplace("weight", "1");
  for (Identity* each : {&saved, &now})
    each->try_emplace("puzzle", MachinePuzzle().space().puzzle_name());
  // A search whose direction is open has gone forward, at least.
  if (saved["direction"] == "auto" && now["direction"] == "forward") now["direction"] = "auto";
  for (const std::string key :
       {"puzzle", "board", "goal", "direction", "weight", "algorithm", "heuristic", "fsm"}) {
    const std::string decisive = now.contains(key + "_contents") ? key + "_contents" : key;
    if (saved[decisive] == now[decisive]) continue;
    return BadInput("it was made with ", key, " ", saved[key],
                    saved[key] == now[key] ? ", which has changed since" : ", not " + now[key],
                    "; use the same command, or another file");
  }
  return absl::OkStatus();
}

// The file's hash catches accidental damage. This check keeps a file that was written wrongly from
// leading a kernel off the board.
bool FitsTree(const SplitIteration& split, const Task& task, const LoadedConfiguration& loaded) {
  std::unique_ptr<Tree> tree;
  return std::ranges::all_of(split.subtrees, [&](const Subtree& subtree) {
    if (!task.moves().has_costs() && std::ssize(subtree.path) > split.bound) return false;
    if (std::ranges::all_of(subtree.path, [&](Move move) { return move < task.moves().size(); }))
      return loaded.machine->Accepts(subtree.path) &&
             task.Follow(subtree.path) != Task::Ending::kIllegal;
    if (!tree) tree = task.MakeTree(loaded.On(loaded.request.Options()));
    return tree->Has(subtree.path);
  });
}

// Passes up to `most` remaining bytes to `take`, and restores the stream's position.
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

absl::StatusOr<std::unique_ptr<Checkpoint>> Checkpoint::Open(const std::filesystem::path& path,
                                                             std::optional<double> interval,
                                                             Reporter& reporter) {
  TAQUIN_RETURN_IF_ERROR(CheckWritable(path));
  std::unique_ptr<Checkpoint> checkpoint(new Checkpoint(path, interval, reporter));
  TAQUIN_RETURN_IF_ERROR(checkpoint->OpenFiles());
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
    next_ = {search.at("identity"), search.at("seconds"), search.at("state"),
             search.contains("racing") ? search["racing"].get<IdaState>() : IdaState(),
             search.value("tailored", Identity())};
    next_->in_letters = !next_->identity.contains("puzzle");
    next_->identity.try_emplace("direction", "forward");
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

std::string Checkpoint::TextOf(const Saved& saved) const {
  nlohmann::json json = {{"identity", saved.identity},
                         {"seconds", saved.seconds},
                         {"state", JsonOf(saved.state, saved.in_letters)}};
  if (saved.racing.current.bound >= 0) json["racing"] = JsonOf(saved.racing, saved.in_letters);
  if (!saved.tailored.empty()) json["tailored"] = saved.tailored;
  return (has_ended_any() ? "," : "") + JsonText(json);
}

Checkpoint::Saved Checkpoint::SavedFrom(const Search& search, const ReadyStep& ready) {
  Saved saved = {
      IdentityOf(search, ready), search.earlier_seconds + search.seconds,
      search.direction == Direction::kBackward ? search.ends.backward : search.ends.forward,
      search.Races() ? search.ends.backward : IdaState()};
  saved.in_letters = search.run.instance.moves().on_board();
  for (const auto& [end, partitions] : search.chosen) {
    if (search.direction == Direction::kAuto || search.direction == end)
      saved.tailored[kDirectionNames[end]] = partitions;
  }
  if (SplitIteration& last = saved.state.current; last.solution)
    last = {last.bound, {}, last.DoneNodes(), last.solution};
  return saved;
}

absl::Status Checkpoint::Recall(Search& search) const {
  if (!search.request().RunsAsSubtrees() || search.request().solutions != Solutions::kFirst)
    return BadInput("--checkpoint is for ida and iddfs, without --all, a trace or an ancestor set");
  search.keeps_one_tree = true;
  const std::lock_guard lock(mutex_);
  if (!next_) return absl::OkStatus();
  Identity identity = next_->identity;
  // Where `auto` may do without a heuristic, it goes on with a search that was begun blind.
  Request& request = search.run.request;
  if (identity.contains("puzzle") && identity["algorithm"] == kAlgorithmNames[Algorithm::kIddfs] &&
      request.heuristic.is_auto() && request.weight == 1 &&
      !search.run.instance.moves().has_costs())
    request.algorithm = Algorithm::kIddfs;
  search.recalled = {identity["heuristic"].empty() ? HeuristicChoice()
                                                   : HeuristicChoice::Named(identity["heuristic"]),
                     ControlNamed(identity["fsm"])};
  search.direction = kDirectionNames.Parse(identity["direction"]).value_or(Direction::kForward);
  search.chosen_for = identity["heuristic"];
  for (const auto& [end, partitions] : next_->tailored)
    search.chosen[kDirectionNames.Parse(end).value_or(Direction::kForward)] = partitions;
  search.ends.backward = next_->racing;
  search.ends.From(search.direction) = next_->state;
  search.seconds_on_tree = search.earlier_seconds = next_->seconds;
  return absl::OkStatus();
}

absl::Status Checkpoint::Check(Search& search, const ReadyStep& ready) const {
  const std::lock_guard lock(mutex_);
  if (!next_) return absl::OkStatus();
  Identity saved = next_->identity;
  Identity now = IdentityOf(search, ready);
  TAQUIN_RETURN_IF_ERROR(At("checkpoint " + path_.string(), CheckSameSearch(saved, now)));
  // The forward heuristic is unchanged, so only the race's backward end is lost.
  if (search.Races() && saved["racing_contents"] != now["racing_contents"])
    search.ends.backward = {};
  for (const Direction end : {Direction::kForward, Direction::kBackward}) {
    if (!FitsTree(search.ends.From(end).current, *search.TaskFrom(end),
                  ready.From(search.direction)))
      return BadInput(path_.string(), ": damaged: a subtree is not in the tree");
  }
  if (const SplitIteration& split = next_->state.current; split.bound >= 0 && !split.solution) {
    reporter_->Note(absl::StrCat("resuming from ", path_.string(), " at bound ", split.bound,
                                 ", with ",
                                 FormatCount(std::ranges::count_if(split.subtrees, &Subtree::done)),
                                 " of ", FormatCount(split.subtrees.size()), " subtrees done"));
  }
  return absl::OkStatus();
}

// Each save writes the whole file, so a list is linear only because saves are paced by their cost.
bool Checkpoint::IsDue() const {
  return since_save_.seconds() >= interval_.value_or(std::max(1.0, 200 * save_seconds_));
}

void Checkpoint::SaveOrTell() {
  if (const absl::Status saved = Save(); !saved.ok()) {
    reporter_->Note(absl::StrCat(saved.message(), "; the search goes on, and will try again"));
    save_seconds_ += 0.3;
  }
}

void Checkpoint::SaveIfDue(const Search& search, const ReadyStep& ready, double seconds) {
  const std::lock_guard lock(mutex_);
  if (!IsDue()) return;
  next_ = SavedFrom(search, ready);
  next_->seconds += seconds;
  SaveOrTell();
}

absl::Status Checkpoint::Keep(const Search& search, const ReadyStep& ready) {
  const std::lock_guard lock(mutex_);
  next_ = SavedFrom(search, ready);
  if (search.record) {
    AddEnded(TextOf(*next_));
    TAQUIN_RETURN_IF_ERROR(LoadNext());
    // Printing its result may block, and a second signal would then end the process.
    if (search.record->result.limit == Limit::kInterrupt) return Save();
  }
  if (IsDue()) SaveOrTell();
  return absl::OkStatus();
}

absl::Status Checkpoint::Save() {
  const std::lock_guard lock(mutex_);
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
