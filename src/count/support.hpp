// The support of every edge or vertex of a graph, those outside its core too.
#pragma once

#include <cstdint>
#include <vector>

#include "count/butterflies.hpp"

namespace sgrapp {

// A vertex or an edge, with the butterflies that it is in. A vertex's id stands for both ends.
struct Support {
    Edge edge;
    uint64_t butterflies;

    // The most butterflies first, and then by id.
    bool comes_before(const Support &other) const {
        if (butterflies != other.butterflies) return butterflies > other.butterflies;
        return edge < other.edge;
    }
};

// Leaves the first `most` of `all`, in the order of their comes_before().
template <class Ranked>
void keep_largest(std::vector<Ranked> &all, size_t most) {
    const auto before = [](const Ranked &a, const Ranked &b) { return a.comes_before(b); };
    if (most < all.size()) {
        std::nth_element(all.begin(), all.begin() + static_cast<ptrdiff_t>(most), all.end(),
                         before);
        all.resize(most);
    }
    std::sort(all.begin(), all.end(), before);
}

// Calls visit(row, place, butterflies) for every edge. `place` is its place in graph.neighbours.
template <class Visit>
void for_each_support(const Adjacency &graph, Workspace &workspace, Visit visit) {
    const Core core(graph, workspace);
    const auto support = edge_support(core, workspace);
    const uint32_t *next = support.data();
    for (const uint32_t row : core.origins) {
        const uint32_t end = graph.starts[row] + graph.row_degrees[row];
        for (uint32_t place = graph.starts[row]; place < end; ++place)
            visit(row, place, graph.column_degrees[graph.neighbours[place]] >= 2 ? *next++ : 0);
    }
    for (uint32_t row = 0; row < graph.rows(); ++row)
        if (graph.row_degrees[row] == 1) visit(row, graph.starts[row], 0);
}

}  // namespace sgrapp
