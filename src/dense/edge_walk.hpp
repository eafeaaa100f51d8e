// Finds the butterflies that an edge takes with it by walking every path of three edges from one of
// its ends. That is slower than a BloomIndex, but takes little memory.
#pragma once

#include <cstdint>
#include <vector>

#include "dense/edge_graph.hpp"
#include "dense/peeling_queue.hpp"

namespace sgrapp {

class EdgeWalk {
public:
    // `graph` must outlive this.
    explicit EdgeWalk(EdgeGraph &graph);

    // About how many steps remove() would take.
    uint64_t steps_for(uint32_t edge) const;

    // Removes an edge that was taken from `queue`, and lowers the support of those that are left.
    void remove(uint32_t edge, PeelingQueue<uint32_t> &queue);

private:
    EdgeGraph &graph_;
    std::vector<uint64_t> paths_;     // By vertex: its paths of two edges.
    std::vector<uint32_t> way_back_;  // By vertex: its edge to the far end, if it has one.
    std::vector<uint32_t> closing_;
};

}  // namespace sgrapp
