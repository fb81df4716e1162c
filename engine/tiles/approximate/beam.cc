#include "engine/tiles/approximate/beam.h"

#include <bit>
#include <cstring>
#include <mutex>
#include <numeric>
#include <random>

#include "engine/base/parallel.h"
#include "engine/storage/huge_pages.h"
#include "engine/tiles/approximate/construct.h"

namespace taquin {
namespace {

// The board's Homes follow the node in memory. Nodes are copied in pieces of 16 bytes.
struct BeamNode {
  uint32_t hash;
  int32_t score;
  Machine::State state;
  uint16_t manhattan;
  std::array<uint8_t, 2> first_homes;

  uint8_t* homes() { return reinterpret_cast<uint8_t*>(this) + offsetof(BeamNode, first_homes); }
};

size_t StrideOf(Size size) {
  return (offsetof(BeamNode, first_homes) + size.cells() + 15) / 16 * 16;
}

// Keeps an array's pages from layer to layer.
template <class T>
void MakeRoom(HugeArray<T>& array, size_t size) {
  if (array.size() >= size) return;
  array = HugeArray<T>();
  array = HugeArray<T>(size + size / 4);
}

// A layer is sorted into bins by the blank's cell. Equal boards are then in one bin, so a thread
// finds the duplicates of its bin alone, in a small hash table and in a fixed order.
class Beam {
 public:
  Beam(const Puzzle& puzzle, const BeamScore& score, const Machine& machine,
       const BeamOptions& options)
      : score_(score),
        machine_(machine),
        options_(options),
        size_(puzzle.goal.size),
        neighbors_(size_),
        stride_(StrideOf(size_)),
        bins_(size_.cells()),
        places_(size_.cells()) {
    std::mt19937 random;  // NOLINT(cert-msc51-cpp): the same for every search
    for (int cell = 0; cell < size_.cells(); ++cell) {
      for (int home = 0; home < size_.cells(); ++home)
        places_[cell][home] = {static_cast<uint32_t>(random()), size_.Distance(cell, home)};
    }
    MakeRoom(nodes_, stride_);
    BeamNode& root = Node(0);
    std::ranges::copy(HomesOf(puzzle.start, puzzle.goal), root.homes());
    root.state = machine.start();
    for (int cell = 0; cell < size_.cells(); ++cell)
      root.manhattan +=
          puzzle.start.tiles[cell] != kBlank ? places_[cell][root.homes()[cell]].distance : 0;
    bins_[puzzle.start.blank()].count = 1;
    nearest_ = {root.manhattan, 0, puzzle.start.blank(), 0};
  }

  BeamResult Run(const StopSignal& stop) {
    BeamResult result;
    const int patience = 30 + 2 * size_.cells();
    for (; nearest_.manhattan > 0 && count_ > 0 && depth() < nearest_.depth + patience &&
           !stop.Due();) {
      if ((result.out_of_memory = Bytes() + count_ > options_.memory)) break;
      if (options_.on_layer)
        options_.on_layer(count_, [this](size_t index) { return BoardAt(index); });
      threads_ = count_ >= 1000 ? options_.threads : 1;
      result.nodes.expanded += count_;
      const Histogram histogram = ScoreChildren(result.nodes.generated);
      history_.push_back(MarkChildren(Cutoff(histogram, options_.width(depth()))));
      MakeChildren();
    }
    result.moves = Retrace();
    result.solved = nearest_.manhattan == 0;
    result.peak_bytes = Bytes();
    return result;
  }

 private:
  static constexpr int32_t kNoChild = INT32_MAX;
  static constexpr int kBuckets = 4096;
  static constexpr size_t kSlice = 256;
  using Histogram = std::array<uint32_t, kBuckets>;

  struct Bin {
    size_t first = 0;
    size_t count = 0;
  };
  struct Place {
    uint32_t hash;
    int distance;
  };
  struct Nearest {
    int manhattan;
    int depth;
    int blank;
    size_t index;  // in its bin
    friend auto operator<=>(const Nearest&, const Nearest&) = default;
  };
  // What is kept of a past layer, to retrace the path: for each bin and move, a bit for each node
  // that has a child by that move.
  struct Marks {
    std::vector<uint32_t> first_word;
    std::vector<uint64_t> words;

    std::span<uint64_t> Of(int blank, Move move) {
      return {words.data() + first_word[4 * blank + move],
              words.data() + first_word[4 * blank + move + 1]};
    }
  };

  uint64_t Bytes() const {
    return history_bytes_ + nodes_.size() + spare_nodes_.size() + scores_.size() * sizeof(int32_t);
  }
  int depth() const { return static_cast<int>(history_.size()); }
  BeamNode& Node(size_t index) { return *reinterpret_cast<BeamNode*>(&nodes_[index * stride_]); }
  int32_t* Scores(int blank, Move move) {
    return &scores_[4 * bins_[blank].first + move * bins_[blank].count];
  }

  Homes BoardAt(size_t index) {
    const Bin* bin = bins_.data();
    while (index >= bin->count) index -= bin++->count;
    const uint8_t* homes = Node(bin->first + index).homes();
    return {homes, homes + size_.cells()};
  }

  // Scores every child without making it, since most are never wanted.
  Histogram ScoreChildren(uint64_t& generated) {
    MakeRoom(scores_, 4 * std::max(count_, bins_.back().first + bins_.back().count));
    std::vector<std::pair<int, size_t>> slices;
    for (int blank = 0; blank < size_.cells(); ++blank) {
      for (size_t first = 0; first < bins_[blank].count; first += kSlice)
        slices.emplace_back(blank, first);
    }
    Histogram total{};
    std::mutex mutex;
    std::atomic<size_t> next = 0;
    OnThreads(threads_, [&] {
      Histogram histogram{};
      uint64_t count = 0;
      for (size_t index = next++; index < slices.size(); index = next++) {
        for (const Move move : kMoves)
          count += ScoreSlice(slices[index].first, slices[index].second, move, histogram);
      }
      const std::lock_guard lock(mutex);
      for (int bucket = 0; bucket < kBuckets; ++bucket) total[bucket] += histogram[bucket];
      generated += count;
    });
    return total;
  }

  size_t ScoreSlice(int blank, size_t first, Move move, Histogram& histogram) {
    const int from = neighbors_(blank, move);
    if (from == kNoCell) return 0;
    std::byte* const nodes = &nodes_[(bins_[blank].first + first) * stride_];
    const auto node_at = [nodes, stride = stride_](size_t i) {
      return reinterpret_cast<BeamNode*>(nodes + i * stride);
    };
    int32_t* const scores = Scores(blank, move) + first;
    std::array<uint8_t, kSlice> movers;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    size_t count = 0;
    for (size_t i = 0, end = std::min(kSlice, bins_[blank].count - first); i < end; ++i) {
      scores[i] = kNoChild;
      movers[count] = i;
      count += node_at(i)->state >> move & 1;
    }
    const BeamScore::Slider& change_of = score_.SliderFor(blank, move);
    const int moves_left = options_.longest - depth() - 1;
    for (const uint8_t i : std::span(movers).first(count)) {
      BeamNode& node = *node_at(i);
      const uint8_t tile = node.homes()[from];
      const int manhattan =
          node.manhattan + places_[blank][tile].distance - places_[from][tile].distance;
      const int32_t score = manhattan == 0 ? floor_ : node.score + change_of(node.homes());
      scores[i] = manhattan <= moves_left ? score : kNoChild;
      histogram[std::clamp(score - floor_, 0, kBuckets - 1)] += manhattan <= moves_left ? 1 : 0;
    }
    return count;
  }

  // Returns the score below which children are kept. Also shifts the histogram's range to follow
  // the best score.
  int32_t Cutoff(const Histogram& histogram, size_t width) {
    int best = 0;
    while (best < kBuckets - 1 && histogram[best] == 0) ++best;
    int bucket = best + 1;
    for (size_t kept = histogram[best]; bucket < kBuckets && (kept += histogram[bucket]) <= width;)
      ++bucket;
    const int32_t cutoff = bucket < kBuckets ? floor_ + bucket : kNoChild;
    floor_ += best - kBuckets / 4;
    return cutoff;
  }

  Marks MarkChildren(int32_t cutoff) {
    Marks marks = {{0}, {}};
    for (int blank = 0; blank < size_.cells(); ++blank) {
      for (const Move move : kMoves) {
        const size_t count = neighbors_(blank, move) != kNoCell ? bins_[blank].count : 0;
        marks.first_word.push_back(marks.first_word.back() + (count + 63) / 64);
      }
    }
    marks.words.resize(marks.first_word.back());
    history_bytes_ += 8 * marks.words.size() + 4 * marks.first_word.size();
    ForEachSlice(4 * bins_.size(), 2, threads_, [&](size_t begin, size_t end) {
      for (size_t list = begin; list < end; ++list) {
        const int blank = static_cast<int>(list / 4);
        const auto move = static_cast<Move>(list % 4);
        for (size_t first = 0; uint64_t & word : marks.Of(blank, move)) {
          word = BitsBelow(
              {Scores(blank, move) + first, std::min<size_t>(64, bins_[blank].count - first)},
              cutoff);
          first += 64;
        }
      }
    });
    return marks;
  }

  static uint64_t BitsBelow(std::span<const int32_t> scores, int32_t cutoff) {
    uint64_t bits = 0;
    for (size_t i = scores.size(); i-- > 0;) bits = 2 * bits + (scores[i] < cutoff ? 1 : 0);
    return bits;
  }

  // Calls use(parents' blank, move, marks) for each way into a bin, in the order of its nodes.
  void ForEachWayInto(int blank, Marks& marks, const auto& use) const {
    for (const Move move : kMoves) {
      if (const int before = neighbors_(blank, Inverse(move)); before != kNoCell)
        use(before, move, marks.Of(before, move));
    }
  }

  void MakeChildren() {
    std::vector<Bin> next(bins_.size());
    std::vector<int> order;
    size_t total = 0;
    for (int blank = 0; blank < size_.cells(); ++blank) {
      next[blank].first = total;
      ForEachWayInto(blank, history_.back(), [&](int, Move, std::span<uint64_t> words) {
        for (const uint64_t word : words) total += std::popcount(word);
      });
      if ((next[blank].count = total - next[blank].first) > 0) order.push_back(blank);
    }
    std::ranges::sort(order, std::greater(), [&](int blank) { return next[blank].count; });
    MakeRoom(spare_nodes_, total * stride_);
    std::vector<Nearest> nearest(bins_.size(), nearest_);
    std::atomic<size_t> taken = 0;
    OnThreads(threads_, [&] {
      std::vector<uint32_t> seen;
      for (size_t index = taken++; index < order.size(); index = taken++)
        FillBin(order[index], next[order[index]], nearest[order[index]], seen);
    });
    nearest_ = std::ranges::min(nearest);
    std::swap(nodes_, spare_nodes_);
    bins_ = std::move(next);
    count_ = 0;
    for (const Bin& bin : bins_) count_ += bin.count;
  }

  // Makes the marked children, and unmarks the duplicates.
  void FillBin(int blank, Bin& bin, Nearest& nearest, std::vector<uint32_t>& seen_storage) {
    // Overwriting a hash may let a duplicate through, which does no harm.
    seen_storage.assign(std::bit_ceil(4 * bin.count), 0);
    const std::span seen(seen_storage);
    const size_t stride = stride_;
    std::byte* const out = &spare_nodes_[bin.first * stride];
    size_t count = 0;
    ForEachWayInto(blank, history_.back(), [&](int before, Move move, std::span<uint64_t> words) {
      const int32_t* const scores = words.empty() ? nullptr : Scores(before, move);
      const Place* const left = places_[blank].data();
      const Place* const reached = places_[before].data();
      std::byte* const parents = nodes_.data() + bins_[before].first * stride;
      for (size_t word = 0; word < words.size(); ++word) {
        uint64_t fresh = 0;
        for (uint64_t rest = words[word]; rest != 0; rest &= rest - 1) {
          const size_t index = 64 * word + std::countr_zero(rest);
          BeamNode& parent = *reinterpret_cast<BeamNode*>(parents + index * stride);
          BeamNode& child = *reinterpret_cast<BeamNode*>(out + count * stride);
          for (size_t at = 0; at < stride; at += 16)
            std::memcpy(out + count * stride + at, parents + index * stride + at, 16);
          const uint8_t tile = parent.homes()[blank];
          const uint32_t hash = parent.hash ^ left[tile].hash ^ reached[tile].hash;
          const int manhattan = parent.manhattan + reached[tile].distance - left[tile].distance;
          child.hash = hash;
          child.score = scores[index];
          child.state = machine_.Next(parent.state, move);
          child.manhattan = manhattan;
          child.homes()[blank] = parent.homes()[before];
          child.homes()[before] = tile;
          const uint64_t is_new =
              std::exchange(seen[hash & (seen.size() - 1)], ~hash) != ~hash ? 1 : 0;
          if (manhattan < nearest.manhattan && is_new != 0)
            nearest = {manhattan, depth(), blank, count};
          fresh |= is_new << index % 64;
          count += is_new;
        }
        words[word] = fresh;
      }
    });
    bin.count = count;
  }

  Path Retrace() {
    Path path(nearest_.depth);
    int blank = nearest_.blank;
    size_t index = nearest_.index;
    for (int layer = nearest_.depth - 1; layer >= 0; --layer) {
      size_t passed = 0;
      ForEachWayInto(blank, history_[layer],
                     [&, child = index](int before, Move move, std::span<uint64_t> words) {
                       for (size_t word = 0; word < words.size() && passed <= child;
                            passed += std::popcount(words[word++])) {
                         if (passed + std::popcount(words[word]) <= child) continue;
                         uint64_t rest = words[word];
                         for (size_t skipped = passed; skipped < child; ++skipped) rest &= rest - 1;
                         index = 64 * word + std::countr_zero(rest);
                         blank = before;
                         path[layer] = move;
                       }
                     });
    }
    return path;
  }

  const BeamScore& score_;
  const Machine& machine_;
  const BeamOptions& options_;
  Size size_;
  Neighbors neighbors_;
  size_t stride_;
  int threads_ = 1;
  std::vector<Bin> bins_;
  size_t count_ = 1;
  int32_t floor_ = -kBuckets / 4;                     // the score of the histogram's first bucket
  std::vector<std::array<Place, kMaxCells>> places_;  // by cell and home
  HugeArray<std::byte> nodes_;
  HugeArray<std::byte> spare_nodes_;
  HugeArray<int32_t> scores_;
  std::vector<Marks> history_;
  uint64_t history_bytes_ = 0;
  Nearest nearest_{};
};

}  // namespace

BeamResult BeamSearch(const Puzzle& puzzle, const BeamScore& score, const Machine& machine,
                      const BeamOptions& options, const StopSignal& stop) {
  return Beam(puzzle, score, machine, options).Run(stop);
}

BeamResult BeamToGoal(const Puzzle& puzzle, const Machine& machine, const BeamOptions& options,
                      const StopSignal& stop) {
  const Size size = puzzle.goal.size;
  BeamResult result =
      BeamSearch(puzzle, BeamScore(size, puzzle.goal.blank(), BeamScore::WeightsFor(size)), machine,
                 options, stop);
  for (const Move move :
       ConstructSolution({Replay(puzzle.start, result.moves).value(), puzzle.goal}))
    result.moves.push_back(move);
  return result;
}

size_t WidestBeam(Size size, int depth, uint64_t memory) {
  // For each board: two layers and four scores with room to grow, the hash table of duplicates, and
  // four bits a depth.
  const uint64_t bytes = (2 * StrideOf(size) + 16) * 5 / 4 + 32 + depth / 2;
  const uint64_t fixed = uint64_t{48} * size.cells() * depth;
  return memory > fixed ? (memory - fixed) / bytes : 0;
}

}  // namespace taquin
