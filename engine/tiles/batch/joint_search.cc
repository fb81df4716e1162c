#include "engine/tiles/batch/joint_search.h"

#include "engine/tiles/batch/pattern_expander.h"

namespace taquin {
namespace {

// A solution is found some batches after its ancestor is taken from the fringe. With many members,
// that delay is a small part of a round. Only half of the numbers are for members, since searches
// that have just left still hold theirs.
constexpr size_t kMostMembers = Owners::kMost / 2;
// New searches wait so that their roots are evaluated together; see PatternHeuristic::StartEach.
constexpr size_t kMostWaiting = 12;
// After an iteration this large, a search is worth the threads of a worker pool.
constexpr uint64_t kMostNodes = 1'000'000;
constexpr uint64_t kMostFringeBytes = uint64_t{64} << 20;
// No search joins while more than this share of the fringe is in use, since a fringe can grow
// tenfold in a round.
constexpr double kFullToNewcomers = 0.1;

}  // namespace

std::unique_ptr<JointSearch> JointSearch::Make(KernelKind kind, const SearchTree& tree,
                                               uint64_t memory) {
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  if (kind == KernelKind::kReference || !CpuRuns(kind) || !tree.weight.is_one() ||
      DependsOnBound(tree.heuristic))
    return nullptr;
  std::unique_ptr<SharedExpander> expander = MakeSharedExpander(kind, tree);
  if (!expander) return nullptr;
  return std::unique_ptr<JointSearch>(new JointSearch(kind, tree, std::move(expander), memory));
}

JointSearch::JointSearch(KernelKind kind, const SearchTree& tree,
                         std::unique_ptr<SharedExpander> expander, uint64_t memory)
    : kind_(kind),
      heuristic_(std::get<PatternHeuristic>(tree.heuristic)),
      expander_(std::move(expander)),
      fringe_(expander_->node_words(), std::min(memory / 2, kMostFringeBytes)),
      stack_(expander_->shape()),
      members_(Owners::kMost) {
  for (uint32_t number = 0; number < members_.size(); ++number) unused_.push_back(number);
}

void JointSearch::Add(const Puzzle& puzzle, int max_depth, OnLeaving on_leaving) {
  waiting_boards_.push_back(puzzle.start);
  waiting_.push_back({.max_depth = std::min(max_depth, expander_->max_bound()),
                      .on_leaving = std::move(on_leaving)});
  if (waiting_.size() == kMostWaiting) LetIn();
}

void JointSearch::LetIn() {
  const Stopwatch clock;
  const std::vector<PatternHeuristic::State> roots = heuristic_.StartEach(waiting_boards_);
  const double seconds = clock.seconds();
  for (size_t index = 0; index < waiting_.size(); ++index) {
    Member& member = waiting_[index];
    member.bound = roots[index].value;
    if (member.bound == 0 || member.bound > member.max_depth) {
      member.on_leaving({});
      continue;
    }
    member.progress.seconds = seconds / static_cast<double>(waiting_.size());
    while (flying_.size() == kMostMembers || fringe_.share_in_use() > kFullToNewcomers) RunRound();
    const uint32_t number = flying_.emplace_back(unused_.back());
    unused_.pop_back();
    owners_.Restart(number);
    expander_->SeedRoot(number, waiting_boards_[index], roots[index], stack_);
    members_[number] = std::move(member);
  }
  waiting_boards_.clear();
  waiting_.clear();
}

void JointSearch::ShrinkTo(size_t members) {
  if (flying_.size() + waiting_.size() > members) LetIn();
  while (flying_.size() > members) RunRound();
}

void JointSearch::RunRound() {
  const Stopwatch clock;
  const auto expand = [&](const Batch& batch) {
    if (batch.count > 0) expander_->Expand(owners_, batch, stack_, fringe_);
    return batch.count > 0;
  };
  fringe_.Drain(SharedExpander::kMostRevived, [&](std::span<uint32_t> tickets) {
    expander_->Revive(tickets, fringe_, owners_, stack_);
    while (stack_.has_full_block()) expand(stack_.Pop());
  });
  while (expand(stack_.Pop())) {
  }
  unused_.insert(unused_.end(), just_left_.begin(), just_left_.end());
  just_left_.clear();

  uint64_t nodes = 1;
  for (const uint32_t number : flying_)
    nodes += owners_.fresh[number].counts().generated + owners_.revived[number].counts().generated;
  const double seconds_a_node = clock.seconds() / static_cast<double>(nodes);
  std::erase_if(flying_, [&](uint32_t number) {
    Member& member = members_[number];
    if (EndIteration(number, seconds_a_node)) return false;
    owners_.searching[number] = false;
    just_left_.push_back(number);
    member.on_leaving(std::move(member.progress));
    return true;
  });
}

bool JointSearch::EndIteration(uint32_t number, double seconds_a_node) {
  Member& member = members_[number];
  std::optional<Path>& solution = owners_.solutions[number];
  IdaState& state = member.progress.state;
  const NodeCounts revived = std::exchange(owners_.revived[number], {}).counts();
  NodeCounts nodes = std::exchange(owners_.fresh[number], {}).counts();
  member.progress.seconds +=
      seconds_a_node * static_cast<double>(nodes.generated + revived.generated);
  // A whole iteration of IDA* has all the nodes of the previous iteration.
  nodes += solution ? revived : state.current.above;
  if (state.current.bound >= 0) state.earlier.push_back({state.current.bound, state.current.above});
  state.current = {member.bound, {}, nodes, std::exchange(solution, std::nullopt)};
  member.bound += PatternHeuristic::bound_step();
  const bool exhausted = nodes.generated + 1 == nodes.expanded;
  return owners_.searching[number] && !owners_.spilled[number] && !exhausted &&
         nodes.generated < kMostNodes && member.bound <= member.max_depth;
}

}  // namespace taquin
