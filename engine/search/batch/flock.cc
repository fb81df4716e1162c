#include "engine/search/batch/flock.h"

#include "engine/search/batch/pattern_expander.h"

namespace taquin {
namespace {

// A solution comes up some batches after its node in the fringe. Many members make that a small
// part of a round. Those that have just left still hold their numbers.
constexpr size_t kMostMembers = SharedExpander::kMostOwners / 2;
// After an iteration this large, a search is worth the threads of a crew.
constexpr uint64_t kMostNodes = 1'000'000;
constexpr uint64_t kMostFringeBytes = uint64_t{64} << 20;
// A fringe can grow tenfold in a round.
constexpr double kFullToNewcomers = 0.1;

}  // namespace

struct Flock::Member {
  Member(const Puzzle& puzzle, const Flock& flock)
      : tree{puzzle, flock.heuristic_, flock.machine_},
        walk(tree, std::get<PatternHeuristic>(tree.heuristic)),
        bound(tree.root.value()) {}

  SearchTree tree;
  TreeWalk<PatternHeuristic> walk;
  int bound;
  int max_depth = 0;
  uint32_t owner = 0;
  OnLeaving on_leaving;
  Progress progress;
};

std::unique_ptr<Flock> Flock::Make(KernelKind kind, const SearchTree& tree, uint64_t memory) {
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  if (kind == KernelKind::kReference || !CpuRuns(kind) || !tree.weight.is_one() ||
      DependsOnBound(tree.heuristic))
    return nullptr;
  std::unique_ptr<SharedExpander> expander = MakePatternExpander(kind, tree);
  if (!expander) return nullptr;
  return std::unique_ptr<Flock>(new Flock(kind, tree, std::move(expander), memory));
}

Flock::Flock(KernelKind kind, const SearchTree& tree, std::unique_ptr<SharedExpander> expander,
             uint64_t memory)
    : kind_(kind),
      heuristic_(tree.heuristic),
      machine_(tree.machine),
      expander_(std::move(expander)),
      fringe_(expander_->Share(), std::min(memory / 2, kMostFringeBytes)),
      stack_(expander_->shape()),
      owners_(2 * kMostMembers) {
  for (uint32_t owner = 0; owner < owners_.size(); ++owner) free_owners_.push_back(owner);
}

Flock::~Flock() = default;

void Flock::Add(const Puzzle& puzzle, int max_depth, OnLeaving on_leaving) {
  while (members_.size() == kMostMembers || fringe_.share_in_use() > kFullToNewcomers) RunRound();
  const Stopwatch clock;
  auto member = std::make_unique<Member>(puzzle, *this);
  member->max_depth = std::min(max_depth, expander_->max_bound());
  if (member->bound == 0 || member->bound > member->max_depth) return on_leaving({});
  member->on_leaving = std::move(on_leaving);
  member->owner = free_owners_.back();
  free_owners_.pop_back();
  owners_[member->owner] = {.searching = true};
  member->progress.seconds = clock.seconds();
  members_.push_back(std::move(member));
}

void Flock::Finish() {
  while (!members_.empty()) RunRound();
}

// The root has no place in a block, so this does for it what the expander does for other nodes.
void Flock::Seed(Member& member) {
  const bool is_first = member.bound == member.tree.root.value();
  Owner& owner = owners_[member.owner];
  NodeCounts& counts = is_first ? owner.fresh : owner.revived;
  ++counts.expanded;
  const auto root = member.walk.GoTo({});
  for (const Move move : kSearchOrder) {
    if (!member.walk.HasChild(root, move)) continue;
    ++counts.generated;
    const std::span<const Move> path = {&move, 1};
    if (is_first || member.walk.Cost(member.walk.GoTo(path)) == member.bound)
      expander_->SeedFor(member.owner, member.walk, path, member.bound, stack_);
  }
}

void Flock::RunRound() {
  const Stopwatch clock;
  const auto expand = [&](const Batch& batch) {
    if (batch.count > 0) expander_->ExpandFor(owners_, batch, stack_, fringe_);
    return batch.count > 0;
  };
  fringe_.Drain([&](std::span<const uint32_t> rows) {
    expander_->Revive(rows, owners_, stack_);
    while (stack_.has_full_block()) expand(stack_.Pop());
  });
  for (const auto& member : members_) {
    if (member->progress.state.earlier.empty() && owners_[member->owner].searching) Seed(*member);
  }
  while (expand(stack_.Pop())) {
  }
  std::ranges::copy(std::exchange(leaving_owners_, {}), std::back_inserter(free_owners_));

  uint64_t nodes = 1;
  for (const auto& member : members_)
    nodes += owners_[member->owner].fresh.generated + owners_[member->owner].revived.generated;
  const double seconds_a_node = clock.seconds() / static_cast<double>(nodes);
  for (std::unique_ptr<Member>& member : members_) {
    if (EndIteration(*member, seconds_a_node)) continue;
    owners_[member->owner] = {};
    leaving_owners_.push_back(member->owner);
    member->on_leaving(std::move(member->progress));
    member = nullptr;
  }
  std::erase(members_, nullptr);
}

bool Flock::EndIteration(Member& member, double seconds_a_node) {
  Owner& owner = owners_[member.owner];
  IdaState& state = member.progress.state;
  const NodeCounts revived = std::exchange(owner.revived, {});
  NodeCounts nodes = std::exchange(owner.fresh, {});
  member.progress.seconds +=
      seconds_a_node * static_cast<double>(nodes.generated + revived.generated);
  // A whole iteration of IDA* has all the nodes of the one before.
  nodes += owner.solution ? revived : state.current.above;
  if (state.current.bound >= 0) state.earlier.push_back({state.current.bound, state.current.above});
  state.current = {member.bound, {}, nodes, std::move(owner.solution)};
  member.bound += BoundStep(heuristic_);
  const bool exhausted = nodes.generated + 1 == nodes.expanded;
  return owner.searching && !owner.spilled && !exhausted && nodes.generated < kMostNodes &&
         member.bound <= member.max_depth;
}

}  // namespace taquin
