// A graph laid out for peeling its edges, in which the two sides are not told apart.
#pragma once

#include <cstdint>
#include <vector>

#include "count/workspace.hpp"
#include "graph/ordered_graph.hpp"

namespace sgrapp {

// The vertices of both sides are numbered together, by falling degree, and each list is in rising
// order. So an edge has two entries, one in the list of each end.
class EdgeGraph {
public:
    explicit EdgeGraph(OrderedGraph graph, Workspace &workspace);

    uint32_t edges() const { return static_cast<uint32_t>(entry_of_edge.size()); }

    // The vertex in whose list an entry is.
    uint32_t owner(uint32_t entry) const { return lists.entries[mirror[entry]]; }

    // Under the caller's ids.
    Edge ends_of(uint32_t edge) const;

    void remove(uint32_t edge) {
        const uint32_t entry = entry_of_edge[edge];
        is_present[entry] = 0;
        is_present[mirror[entry]] = 0;
    }

    Lists lists;

    // By entry.
    std::vector<uint32_t> mirror;  // The same edge's other entry.
    std::vector<uint32_t> edge_of_entry;
    std::vector<uint8_t> is_present;

    // By edge.
    std::vector<uint32_t> entry_of_edge;
    std::vector<uint32_t> supports;  // Before any edge was removed.

private:
    // By vertex.
    std::vector<uint64_t> ids_;
    std::vector<Side> sides_;
};

}  // namespace sgrapp
