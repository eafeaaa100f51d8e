// The degrees of one side as edges arrive, and which of its vertices they make hubs: those above
// the mean of the distinct degrees (section 3.3).
#pragma once

#include <cstdint>
#include <vector>

#include "analysis/history.hpp"

namespace sgrapp {

class Degrees {
public:
    // With no edge yet, and room for all of them.
    Degrees(const History &history, Side side)
        : degrees_(history.vertices[side].size()),
          at_least_(history.vertices[opposite(side)].size() + 2),
          sums_(at_least_.size()) {}

    // Takes logarithmic time, as does each answer.
    void add_edge(uint32_t vertex);

    bool is_hub(uint32_t vertex) const { return degrees_[vertex] * distinct_ > distinct_sum_; }

    // NaN with no edge.
    double threshold() const;
    uint64_t hubs() const { return at_least_[least_hub_degree()]; }
    uint64_t hub_edges() const;

private:
    size_t least_hub_degree() const { return distinct_ ? distinct_sum_ / distinct_ + 1 : 1; }
    uint32_t vertices_of_degree(size_t degree) const {
        return at_least_[degree] - at_least_[degree + 1];
    }

    std::vector<uint32_t> degrees_;
    std::vector<uint32_t> at_least_;  // The vertices of each degree or more, from 1.
    std::vector<uint32_t> sums_;      // A Fenwick tree over those.
    uint64_t edges_ = 0;
    uint64_t distinct_ = 0;
    uint64_t distinct_sum_ = 0;
};

}  // namespace sgrapp
