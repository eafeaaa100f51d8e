#include "dense/edge_walk.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

constexpr uint32_t kNoWayBack = UINT32_MAX;

}  // namespace

EdgeWalk::EdgeWalk(EdgeGraph &graph)
    : graph_(graph),
      paths_(graph.lists.size(), 0),
      way_back_(graph.lists.size(), kNoWayBack),
      closing_(graph.lists.degree(0) + 1) {
    for (uint32_t vertex = 0; vertex < graph.lists.size(); ++vertex)
        for (const uint32_t other : graph.lists[vertex])
            paths_[vertex] += graph.lists.degree(other);
}

uint64_t EdgeWalk::steps_for(uint32_t edge) const {
    const uint32_t entry = graph_.entry_of_edge[edge];
    return std::min(paths_[graph_.owner(entry)], paths_[graph_.lists.entries[entry]]);
}

void EdgeWalk::remove(uint32_t edge, PeelingQueue<uint32_t> &queue) {
    graph_.remove(edge);
    const Lists &lists = graph_.lists;
    uint32_t near = graph_.owner(graph_.entry_of_edge[edge]);
    uint32_t far = lists.entries[graph_.entry_of_edge[edge]];
    if (paths_[far] < paths_[near]) std::swap(near, far);

    const auto lower = [&](uint32_t other, uint32_t loss) {
        if (!queue.is_taken(other)) queue.lower(other, loss);
    };
    for (uint32_t entry = lists.starts[far]; entry < lists.starts[far + 1]; ++entry)
        if (graph_.is_present[entry]) way_back_[lists.entries[entry]] = graph_.edge_of_entry[entry];

    for (uint32_t first = lists.starts[near]; first < lists.starts[near + 1]; ++first) {
        if (!graph_.is_present[first]) continue;
        const uint32_t middle = lists.entries[first], last = lists.starts[middle + 1];
        uint32_t count = 0;
        for (uint32_t second = lists.starts[middle]; second < last; ++second) {
            closing_[count] = second;  // It is written over unless it closes a butterfly.
            count += graph_.is_present[second] & (way_back_[lists.entries[second]] != kNoWayBack);
        }
        for (const uint32_t second : std::span(closing_).first(count)) {
            lower(graph_.edge_of_entry[second], 1);
            lower(way_back_[lists.entries[second]], 1);
        }
        lower(graph_.edge_of_entry[first], count);
    }
    for (const uint32_t other : lists[far]) way_back_[other] = kNoWayBack;
}

}  // namespace sgrapp
