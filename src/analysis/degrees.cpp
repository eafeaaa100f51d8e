#include "analysis/degrees.hpp"

#include <limits>

namespace sgrapp {

void Degrees::add_edge(uint32_t vertex) {
    const uint32_t degree = ++degrees_[vertex];
    ++edges_;
    ++at_least_[degree];
    for (size_t at = degree; at < sums_.size(); at += at & (0 - at)) ++sums_[at];
    if (vertices_of_degree(degree) == 1) {
        ++distinct_;
        distinct_sum_ += degree;
    }
    if (degree > 1 && vertices_of_degree(degree - 1) == 0) {
        --distinct_;
        distinct_sum_ -= degree - 1;
    }
}

double Degrees::threshold() const {
    if (distinct_ == 0) return std::numeric_limits<double>::quiet_NaN();
    return static_cast<double>(distinct_sum_) / static_cast<double>(distinct_);
}

// With d the least degree of a hub, each hub has d edges, and all edges beyond a vertex's d-th are
// hubs' too.
uint64_t Degrees::hub_edges() const {
    const size_t least = least_hub_degree();
    uint64_t beyond = edges_;
    for (size_t at = least; at > 0; at &= at - 1) beyond -= sums_[at];
    return least * hubs() + beyond;
}

}  // namespace sgrapp
