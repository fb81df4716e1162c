#include "engine/permutation/patterns/plan.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cmath>
#include <deque>
#include <map>
#include <set>

#include "engine/permutation/patterns/binary_abstractions.h"
#include "engine/permutation/patterns/size_estimator.h"

namespace taquin {
namespace {

// IEEE arithmetic rounds a square root correctly, so the result is the same on every computer.
uint64_t RootOf(uint64_t number) {
  return static_cast<uint64_t>(std::sqrt(static_cast<double>(number)));
}

// The planner's budget, in the size estimator's steps: a small part of the database's build time.
int64_t PlanningWork(uint64_t bytes, uint64_t positions) {
  return static_cast<int64_t>(
      std::clamp<uint64_t>(std::min(bytes, positions), 300'000, 200'000'000));
}

// The sizes that tell whether a pattern database fits.
struct TableShape {
  uint64_t heads;
  uint64_t tails;
  uint64_t symmetries;

  // More than heads / symmetries, since a head that some symmetry fixes has a smaller class.
  uint64_t rows() const { return std::min(heads, (heads + 8 * RootOf(heads)) / symmetries + 1); }
  uint64_t entries() const { return rows() * ((tails + tails / 64 + 32) / 32 * 32); }
  uint64_t bytes(int bits) const { return entries() * bits / 8 + 5 * heads + tails / 2; }
  uint64_t scratch_bytes(uint64_t moves, uint64_t points) const {
    return (heads + tails) * (points + 48) + (tails + rows()) * (moves + symmetries) * 4;
  }
};

struct Proposal {
  std::array<std::vector<size_t>, 2> closures = {};  // of the head and of the tail
  std::array<const SizedAbstraction*, 2> parts = {};
  const SizedAbstraction* whole = nullptr;
  size_t group = 0;
  int64_t score = INT64_MIN;
};

class Planner {
 public:
  Planner(const PuzzleModel& model, std::span<const PuzzleSymmetry> symmetries,
          const TableOrder& order, const Deadline& deadline)
      : model_(model),
        symmetries_(symmetries),
        order_(order),
        deadline_(deadline),
        estimator_(model, std::clamp<uint64_t>(4 * RootOf(order.bytes),
                                               order.value_map ? 40'000 : 1000, 40'000)),
        sample_(std::clamp<uint64_t>(RootOf(order.bytes) / 8, 60, 1000)) {
    const DomainAbstraction finest = order.value_map.value_or(IdentityOn(model.values));
    if (const auto all = estimator_.Extended(estimator_.blank(), finest, kMostPatterns)) {
      all_patterns_ = all->patterns;
      if (order.value_map) limit_ = all->value_map;
    }
    budget_ = PlanningWork(order.bytes, all_patterns_);
    // Two bits hold three levels, which cover most patterns only if the levels grow fast.
    constexpr uint64_t kLeastNarrow = 32 << 20;
    growth_ = std::max<int64_t>(128, estimator_.Grow(finest, 1, 2000).factor);
    bits_ = order.may_be_narrow && order.bytes >= kLeastNarrow && growth_ >= ScaledLog(6) ? 2 : 4;
  }

  std::vector<TablePlan> Choose() {
    if (order_.value_map && !limit_) return {};
    EstimateBinaries();
    FindGroups();
    SearchGroups();
    if (bits_ == 4 && !finalists_.empty() && IsDeep(finalists_[0])) {
      bits_ = 8;
      finalists_.clear();
      SearchGroups();
    }
    std::vector<TablePlan> plans;
    for (const Proposal& proposal : finalists_) {
      if (limit_ && !IsWhole(proposal)) continue;
      plans.push_back(PlanOf(proposal));
      if (!order_.value_map && plans.back().bits == 2 && ShapeOf(proposal).bytes(4) <= order_.bytes)
        plans.back().bits = 4;
    }
    return plans;
  }

 private:
  static constexpr uint64_t kMostPatterns = uint64_t{1} << 56;
  using Group = std::vector<size_t>;

  bool IsWhole(const Proposal& proposal) const {
    return proposal.whole->patterns >= all_patterns_ &&
           (limit_ || proposal.whole->value_map.back() + 1 == model_.values);
  }
  bool IsDeep(const Proposal& proposal) {
    constexpr int kDeepestInFourBits = 13;
    return estimator_.Grow(proposal.whole->value_map, proposal.whole->patterns, 2000).depth >
           256 * kDeepestInFourBits;
  }
  TableShape ShapeOf(const Proposal& proposal) const {
    return {proposal.parts[0]->patterns, proposal.parts[1]->patterns,
            groups_[proposal.group].size()};
  }
  bool Fits(const TableShape& shape) const {
    return std::max(shape.heads, shape.tails) <= kMostPartPatterns &&
           shape.bytes(bits_) <= order_.bytes - (bits_ == 2 ? order_.backing_bytes() : 0) &&
           shape.scratch_bytes(model_.moves.size(), model_.points()) <=
               MostScratchBytes(order_.bytes);
  }
  TablePlan PlanOf(const Proposal& proposal) const {
    TablePlan plan = {model_.moves,
                      model_.goals,
                      proposal.parts[0]->value_map,
                      proposal.parts[1]->value_map,
                      {},
                      bits_,
                      proposal.whole->patterns,
                      !limit_ && IsWhole(proposal),
                      proposal.parts[0]->patterns,
                      proposal.parts[1]->patterns};
    for (const size_t index : groups_[proposal.group])
      plan.symmetries.push_back(symmetries_[index]);
    return plan;
  }

  // `base` refined by `more`, memoised. Null if the result has more than `most` patterns.
  const SizedAbstraction* Extended(const SizedAbstraction* base, const DomainAbstraction& more,
                                   uint64_t most) {
    auto& [known, tried] = extensions_[Joined(base->value_map, more)];
    work_ += static_cast<int64_t>(model_.points()) / 4;
    if (known == nullptr && tried < most && !deadline_.Passed()) {
      tried = most;
      if (std::optional<SizedAbstraction> made = estimator_.Extended(*base, more, most))
        known = &kept_.emplace_back(*std::move(made));
    }
    return known != nullptr && known->patterns <= most ? known : nullptr;
  }
  int64_t Work() const { return work_ + estimator_.work(); }

  void EstimateBinaries() {
    const int64_t end = Work() + budget_ / 6;
    absl::flat_hash_set<DomainAbstraction> seen = {estimator_.blank().value_map};
    const size_t subgroups = std::clamp<uint64_t>(RootOf(budget_) / 4, 100, 1500);
    for (const DomainAbstraction& binary :
         FindBinaryAbstractions(model_, symmetries_, limit_, subgroups)) {
      if (Work() > end && binaries_.size() >= 12) break;
      const SizedAbstraction* estimated = Extended(&estimator_.blank(), binary, kMostPartPatterns);
      if (estimated == nullptr || seen.contains(estimated->value_map)) continue;
      std::vector<DomainAbstraction>& images = binaries_.emplace_back();
      for (const PuzzleSymmetry& symmetry : symmetries_) {
        DomainAbstraction image = SeenThrough(symmetry, estimated->value_map);
        if (seen.insert(image).second && (!limit_ || Joined(*limit_, image) == *limit_))
          images.push_back(std::move(image));
      }
      work_ += static_cast<int64_t>(symmetries_.size() * model_.points() / 8);
    }
  }

  Group StabiliserOf(const DomainAbstraction& value_map) const {
    Group group;
    for (size_t index = 0; index < symmetries_.size(); ++index) {
      if (SeenThrough(symmetries_[index], value_map) == value_map &&
          (!limit_ || SeenThrough(symmetries_[index], *limit_) == *limit_))
        group.push_back(index);
    }
    return group;
  }

  // Chooses the symmetry groups to try: the largest few stabilisers of binary abstractions, and the
  // group that preserves every abstraction.
  void FindGroups() {
    std::set<Group> all = {StabiliserOf(estimator_.blank().value_map)};
    for (const std::vector<DomainAbstraction>& images : binaries_) {
      if (!images.empty()) all.insert(StabiliserOf(images[0]));
    }
    std::vector<Group> sorted(all.begin(), all.end());
    std::ranges::stable_sort(sorted, std::greater(), &Group::size);
    constexpr size_t kMostGroups = 7;
    for (const Group& group : sorted) {
      if (groups_.size() < kMostGroups &&
          std::ranges::count(groups_, group.size(), &Group::size) < 2)
        groups_.push_back(group);
    }
    Group least;
    for (size_t index = 0; index < symmetries_.size(); ++index) {
      const DomainAbstraction finest = limit_.value_or(IdentityOn(model_.values));
      if (Permuted(finest, symmetries_[index].values) == finest) least.push_back(index);
    }
    if (std::ranges::count(groups_, least) == 0) groups_.push_back(least);
  }

  // A *closure* is the common refinement of a binary abstraction and its images under the group.
  std::vector<const SizedAbstraction*> ClosuresOf(const Group& group, int64_t end) {
    std::vector<std::pair<size_t, DomainAbstraction>>
        found;  // with the number of images in each closure
    absl::flat_hash_set<DomainAbstraction> seen;
    for (const std::vector<DomainAbstraction>& images : binaries_) {
      for (const DomainAbstraction& binary : images) {
        if (seen.contains(binary)) continue;
        auto& [count, closure] = found.emplace_back(0, binary);
        for (const size_t index : group) {
          const auto [image, is_new] = seen.insert(SeenThrough(symmetries_[index], binary));
          if (is_new) closure = Joined(closure, *image);
          count += is_new ? 1 : 0;
        }
        work_ += static_cast<int64_t>(group.size() * model_.points() / 8);
      }
    }
    std::ranges::stable_sort(found, {}, &std::pair<size_t, DomainAbstraction>::first);
    std::vector<const SizedAbstraction*> closures;
    seen.clear();
    for (const auto& [count, value_map] : found) {
      if (Work() > end && closures.size() >= 12) break;
      const SizedAbstraction* closure =
          Extended(&estimator_.blank(), value_map, std::min(kMostPartPatterns, order_.bytes));
      if (closure != nullptr && seen.insert(closure->value_map).second) closures.push_back(closure);
    }
    return closures;
  }

  // The most patterns that fit in the head (part 0) or the tail (part 1), given the other's size.
  uint64_t RoomIn(size_t part, TableShape shape) {
    uint64_t& size = part == 0 ? shape.heads : shape.tails;
    const auto [room, is_new] =
        rooms_.try_emplace({part, shape.heads, shape.tails, shape.symmetries, bits_}, size);
    for (uint64_t step = 1 << 21; is_new && step > 0; step /= 2) {
      size = room->second + step;
      if (Fits(shape)) room->second = size;
    }
    return room->second;
  }

  // Adds a closure to the head or the tail, if the database then fits and has more patterns.
  bool Add(Proposal& proposal, size_t part, size_t closure) {
    const DomainAbstraction& more = closures_[closure]->value_map;
    const uint64_t most = RoomIn(part, ShapeOf(proposal));
    if (most < 2 * proposal.parts[part]->patterns) return false;
    const SizedAbstraction* larger = Extended(proposal.parts[part], more, most);
    const SizedAbstraction* whole =
        larger != nullptr ? Extended(proposal.whole, more, kMostPatterns) : nullptr;
    if (whole == nullptr || whole->patterns == proposal.whole->patterns) return false;
    proposal.closures[part].push_back(closure);
    std::tie(proposal.parts[part], proposal.whole) = std::pair(larger, whole);
    return true;
  }

  Proposal Blank(size_t group) const {
    return {{}, {&estimator_.blank(), &estimator_.blank()}, &estimator_.blank(), group};
  }

  void Fill(Proposal& proposal) {
    constexpr int kMostMisses = 10;
    for (int misses = 0; misses < kMostMisses && !IsWhole(proposal);) {
      const size_t part = random_() % 2;
      const size_t closure = random_() % closures_.size();
      misses = Add(proposal, part, closure) || Add(proposal, 1 - part, closure) ? 0 : misses + 1;
    }
  }

  // The depth of a typical pattern, plus the worth of the symmetric and dual look-ups and of the
  // idle moves. Those two terms are in halvings of the search time, as measured on the cube.
  int64_t WorthOf(const SizedAbstraction& whole, size_t sample) {
    absl::flat_hash_set<DomainAbstraction> images;
    for (size_t index = 0; index < symmetries_.size() && images.size() < 8; ++index)
      images.insert(SeenThrough(symmetries_[index], whole.value_map));
    work_ += static_cast<int64_t>(symmetries_.size() * model_.points() / 16);
    const int64_t views = std::ssize(images) * (model_.inverses.empty() ? 1 : 2);
    const uint64_t moves = model_.moves.size();
    const uint64_t idle =
        std::min<uint64_t>(moves / 2, std::popcount(IdleMoves(model_, whole.value_map)));
    const int64_t for_views = 512 - 512 / views;
    const int64_t for_idle =
        model_.inverses.empty()
            ? 0
            : (ScaledLog(moves) - ScaledLog(moves - idle)) * std::min<int64_t>(views, 6) * 9 / 20;
    return estimator_.Grow(whole.value_map, whole.patterns, sample).depth +
           256 * (for_views + for_idle) / growth_;
  }

  int64_t Score(const Proposal& proposal, size_t sample) {
    const auto [worth, is_new] = worths_.try_emplace({proposal.whole->value_map, sample});
    if (is_new) worth->second = IsWhole(proposal) ? INT32_MAX : WorthOf(*proposal.whole, sample);
    // Ties go to the proposal with fewer bytes and fewer heads, since the array of the heads'
    // classes should stay in the CPU's cache.
    const TableShape shape = ShapeOf(proposal);
    return 64 * worth->second - ScaledLog(shape.bytes(bits_) + 16 * shape.heads);
  }

  void Offer(Proposal proposal, Proposal& best) {
    const Group& group = groups_[proposal.group];
    proposal.score = Score(proposal, sample_);
    if (proposal.score > best.score) best = proposal;
    const auto is_same = [&](const Proposal& other) {
      return other.group == proposal.group &&
             other.parts[0]->value_map == proposal.parts[0]->value_map &&
             other.parts[1]->value_map == proposal.parts[1]->value_map;
    };
    const auto place =
        std::ranges::upper_bound(finalists_, proposal.score, std::greater(), &Proposal::score);
    constexpr int kMostFinalists = 12;
    if (place - finalists_.begin() >= kMostFinalists || std::ranges::any_of(finalists_, is_same) ||
        !Fits(ShapeOf(proposal)))
      return;
    // The randomised size estimator may have refined an abstraction so that the group no longer
    // preserves it. A database must not be built on such an abstraction.
    for (const SizedAbstraction* part : proposal.parts) {
      for (const size_t index : group) {
        if (SeenThrough(symmetries_[index], part->value_map) != part->value_map) return;
      }
    }
    finalists_.insert(place, std::move(proposal));
    if (finalists_.size() > kMostFinalists) finalists_.pop_back();
  }

  // Offers the pairs of closures, as head and tail, that come closest to filling the database.
  void OfferPairs(size_t group, Proposal& best) {
    std::vector<std::tuple<uint64_t, size_t, size_t>> pairs;
    for (size_t head = 0; head < closures_.size(); ++head) {
      for (size_t tail = 0; tail < closures_.size(); ++tail) {
        const TableShape shape = {closures_[head]->patterns, closures_[tail]->patterns,
                                  groups_[group].size()};
        if (head != tail && Fits(shape)) pairs.emplace_back(shape.heads * shape.tails, head, tail);
      }
    }
    std::ranges::sort(pairs, std::greater());
    pairs.resize(std::min<size_t>(pairs.size(), 4 + budget_ / 4'000'000));
    for (const auto& [size, head, tail] : pairs) {
      Proposal proposal = Blank(group);
      if (Add(proposal, 0, head) && Add(proposal, 1, tail)) Offer(proposal, best);
    }
  }

  // Local search under one group: drops some or all closures from the best proposal so far, and
  // refills the proposal at random.
  void SearchGroup(size_t group, int64_t work) {
    const int64_t end = Work() + work;
    closures_ = ClosuresOf(groups_[group], end - 2 * work / 3);
    Proposal best = Blank(group);
    Offer(best, best);
    if (closures_.empty()) return;
    OfferPairs(group, best);
    constexpr int kMostInVain = 400;
    for (int trial = 0, in_vain = 0;
         (Work() < end || trial < 4) && in_vain < (IsWhole(best) ? 20 : kMostInVain); ++trial) {
      Proposal proposal = Blank(group);
      const uint64_t count = best.closures[0].size() + best.closures[1].size();
      const uint64_t dropped = random_() % 5 == 0 ? count : 1 + random_() % 2;
      for (const size_t part : {0, 1}) {
        for (const size_t closure : best.closures[part]) {
          if (random_() % count >= dropped) Add(proposal, part, closure);
        }
      }
      Fill(proposal);
      const int64_t before = best.score;
      Offer(proposal, best);
      in_vain = best.score > before ? 0 : in_vain + 1;
    }
  }

  void SearchGroups() {
    const int64_t end = Work() + budget_;
    for (size_t group = 0;
         group < groups_.size() && (finalists_.empty() || !IsWhole(finalists_[0])); ++group)
      SearchGroup(group, (end - Work()) / static_cast<int64_t>(groups_.size() - group));
    for (Proposal& proposal : finalists_)
      proposal.score = Score(proposal, sample_ * std::clamp<int64_t>(budget_ / 2'000'000, 1, 30));
    std::ranges::stable_sort(finalists_, std::greater(), &Proposal::score);
  }

  const PuzzleModel& model_;
  std::span<const PuzzleSymmetry> symmetries_;
  const TableOrder& order_;
  const Deadline& deadline_;
  SizeEstimator estimator_;
  int64_t budget_ = 0;  // of work
  size_t sample_;
  int bits_ = 4;
  int64_t growth_ = 0;  // of the puzzle, as a ScaledLog
  uint64_t all_patterns_ = UINT64_MAX;
  std::optional<DomainAbstraction> limit_;
  int64_t work_ = 0;
  std::mt19937_64 random_{1};

  std::vector<std::vector<DomainAbstraction>> binaries_;  // each with its images
  std::vector<Group> groups_;
  std::vector<const SizedAbstraction*> closures_;  // of the group at hand
  std::vector<Proposal> finalists_;                // the best first

  std::deque<SizedAbstraction> kept_;
  // Each abstraction's estimate, or else the greatest limit on patterns that it has exceeded.
  absl::flat_hash_map<DomainAbstraction, std::pair<const SizedAbstraction*, uint64_t>> extensions_;
  std::map<std::pair<DomainAbstraction, size_t>, int64_t> worths_;
  absl::flat_hash_map<std::tuple<size_t, uint64_t, uint64_t, uint64_t, int>, uint64_t> rooms_;
};

}  // namespace

uint64_t TablePlan::entries() const {
  return TableShape{head_patterns, tail_patterns, symmetries.size()}.entries();
}
uint64_t TablePlan::bytes() const {
  return TableShape{head_patterns, tail_patterns, symmetries.size()}.bytes(bits);
}
uint64_t TablePlan::scratch_bytes() const {
  return TableShape{head_patterns, tail_patterns, symmetries.size()}.scratch_bytes(moves.size(),
                                                                                   goals[0].size());
}

double PlanningSeconds(uint64_t bytes, uint64_t positions) {
  return 25e-9 * static_cast<double>(PlanningWork(bytes, positions));
}

uint64_t MostScratchBytes(uint64_t bytes) {
  return std::clamp<uint64_t>(3 * bytes, 2 << 20, 512 << 20);
}

std::vector<TablePlan> ChoosePlans(const PuzzleModel& model,
                                   std::span<const PuzzleSymmetry> symmetries,
                                   const TableOrder& order, const Deadline& deadline) {
  return Planner(model, symmetries, order, deadline).Choose();
}

}  // namespace taquin
