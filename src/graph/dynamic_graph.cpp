#include "graph/dynamic_graph.hpp"

#include <algorithm>

namespace sgrapp {

size_t DynamicGraph::bytes() const {
    return ids_[kLeft].bytes() + ids_[kRight].bytes() + lists_[kLeft].bytes() +
           lists_[kRight].bytes();
}

void DynamicGraph::erase(Link link) noexcept {
    for (const Side side : {kLeft, kRight}) lists_[side].remove(link[side], link[opposite(side)]);
    --edges_;
}

SideDegrees DynamicGraph::degrees(Scratch &scratch) const {
    SideDegrees degrees;
    for (const Side side : {kLeft, kRight}) {
        degrees[side] = scratch.take<uint32_t>(bound(side));
        for (uint32_t vertex = 0; vertex < bound(side); ++vertex)
            degrees[side][vertex] = lists_[side].degree(vertex);
    }
    return degrees;
}

Adjacency DynamicGraph::adjacency(Scratch &scratch) const {
    scratch.expect(kScratchBytesPerEdge * edges_);
    SideDegrees degrees = this->degrees(scratch);
    Adjacency graph;
    graph.row_side = side_of_hubs(degrees[kLeft], degrees[kRight]);
    graph.row_degrees = std::move(degrees[graph.row_side]);
    graph.column_degrees = std::move(degrees[opposite(graph.row_side)]);
    graph.starts = scratch.take<uint32_t>(graph.rows());
    graph.neighbours = scratch.take<uint32_t>(edges_);
    for (uint32_t row = 0; row < graph.rows(); ++row) {
        graph.starts[row] = static_cast<uint32_t>(graph.edges);
        std::ranges::copy(lists_[graph.row_side][row], graph.neighbours.data() + graph.edges);
        graph.edges += graph.row_degrees[row];
    }
    return graph;
}

}  // namespace sgrapp
