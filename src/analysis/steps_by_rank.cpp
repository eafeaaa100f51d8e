#include "analysis/steps_by_rank.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sgrapp {

StepsByRank::StepsByRank(const History &history, size_t edges) {
    const auto links = std::span(history.links).first(edges);
    const size_t lefts = history.vertices[kLeft].size();
    const size_t vertices = lefts + history.vertices[kRight].size();
    std::vector<uint32_t> degrees(vertices), order(vertices), ranks(vertices);
    for (const Link link : links) {
        ++degrees[link[kLeft]];
        ++degrees[lefts + link[kRight]];
    }
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
        return std::pair(degrees[a], a) < std::pair(degrees[b], b);
    });
    starts_.resize(vertices + 1);
    for (uint32_t rank = 0; rank < vertices; ++rank) {
        ranks[order[rank]] = rank;
        starts_[rank + 1] = starts_[rank] + degrees[order[rank]];
    }

    std::vector<Step> unsorted(2 * edges);
    std::vector<uint32_t> ends = starts_;
    for (uint32_t edge = 0; edge < edges; ++edge) {
        const uint32_t left = ranks[links[edge][kLeft]], right = ranks[lefts + links[edge][kRight]];
        unsorted[ends[left]++] = {right, edge};
        unsorted[ends[right]++] = {left, edge};
    }

    // Each vertex in turn adds itself to its neighbours' lists, which leaves those in order.
    steps_.resize(2 * edges);
    ends = starts_;
    for (uint32_t rank = 0; rank < vertices; ++rank)
        for (uint32_t at = starts_[rank]; at < starts_[rank + 1]; ++at)
            steps_[ends[unsorted[at].to]++] = {rank, unsorted[at].label};
}

}  // namespace sgrapp
