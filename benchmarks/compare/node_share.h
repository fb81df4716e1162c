#pragma once

#include <optional>
#include <span>

namespace taquin {

// One board's nodes under a setting and under its baseline.
struct PairedNodes {
  double own;
  double baseline;
};

// The nodes of a setting as a fraction of its baseline's. A figure is missing if the boards do not
// suffice to compute it.
struct NodeShare {
  std::optional<double> of_sums;  // ratio of the totals, in which the hardest boards weigh most
  std::optional<double> low;      // `low` and `high` bound the 95% interval of `of_sums`
  std::optional<double> high;
  std::optional<double> geometric;  // geometric mean of the ratios, over boards with nodes
};

// The interval is a percentile bootstrap (Efron, 1979) over boards. The seed is fixed, so the
// interval is the same on every computer.
NodeShare ShareOfNodes(std::span<const PairedNodes> boards);

}  // namespace taquin
