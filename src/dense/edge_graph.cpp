#include "dense/edge_graph.hpp"

#include "count/support.hpp"

namespace sgrapp {

EdgeGraph::EdgeGraph(OrderedGraph graph, Workspace &workspace) {
    // Each side is in order already, so the two are merged. A list's order stays as it was.
    const auto &[lefts, rights] = graph.lists;
    std::array<std::vector<uint32_t>, 2> numbers;
    for (uint32_t vertex = 0; vertex < lefts.size() + rights.size(); ++vertex) {
        const auto left = static_cast<uint32_t>(numbers[kLeft].size());
        const auto right = static_cast<uint32_t>(numbers[kRight].size());
        const bool is_left = right == rights.size() ||
                             (left < lefts.size() && lefts.degree(left) >= rights.degree(right));
        const Side side = is_left ? kLeft : kRight;
        numbers[side].push_back(vertex);
        sides_.push_back(side);
        ids_.push_back(graph.ids[side][is_left ? left : right]);
    }
    lists.entries.reserve(2 * size_t{graph.edges()});
    std::array<uint32_t, 2> next = {0, 0};
    for (const Side side : sides_) {
        for (const uint32_t other : graph.lists[side][next[side]++])
            lists.entries.push_back(numbers[opposite(side)][other]);
        lists.end_list();
    }
    mirror = places_in_transposed(lists, lists);
    is_present.assign(lists.edges(), 1);

    // Edges are numbered along the lists of their busier ends, where most of the work is.
    edge_of_entry.resize(lists.edges());
    entry_of_edge.reserve(graph.edges());
    for (uint32_t entry = 0; entry < lists.edges(); ++entry) {
        if (mirror[entry] < entry) continue;
        edge_of_entry[entry] = edges();
        edge_of_entry[mirror[entry]] = edges();
        entry_of_edge.push_back(entry);
    }

    supports.resize(edges());
    const Adjacency adjacency = adjacency_of(graph.lists, workspace.scratch);
    for_each_support(adjacency, workspace, [&](uint32_t row, uint32_t place, uint32_t support) {
        const uint32_t vertex = numbers[adjacency.row_side][row];
        supports[edge_of_entry[lists.starts[vertex] + place - adjacency.starts[row]]] = support;
    });
}

Edge EdgeGraph::ends_of(uint32_t edge) const {
    const uint32_t entry = entry_of_edge[edge];
    const uint32_t one = owner(entry), other = lists.entries[entry];
    return sides_[one] == kLeft ? Edge{ids_[one], ids_[other]} : Edge{ids_[other], ids_[one]};
}

}  // namespace sgrapp
