// The butterflies after each of many numbers of edges, from one pass over the whole graph's wedges.
//
// Call the edges between two of those numbers a stretch. A wedge is complete in the stretch of its
// later edge, and then makes one butterfly with each complete wedge between the same two vertices.
// So a top's wedges are sorted by stretch, and counted in that order.
#include <algorithm>
#include <numeric>

#include "analysis/steps_by_rank.hpp"
#include "analysis/studies.hpp"

namespace sgrapp {
namespace {

// With no more numbers than this, it is quicker to count the graph afresh for each.
constexpr size_t kFewCounts = 4;

// A counting sort goes through all stretches. It pays if there is a wedge for every so many.
constexpr size_t kStretchesPerWedge = 32;

struct TimedWedge {
    uint32_t stretch;
    uint32_t end;
};

// Sorts the wedges of one top after another by stretch.
class WedgeSorter {
public:
    WedgeSorter(size_t edges, size_t stretches)
        : found_(edges), sorted_(edges), starts_(stretches) {}

    std::span<const TimedWedge> of(const StepsByRank &graph, uint32_t top) {
        TimedWedge *next = found_.data();
        graph.for_each_wedge(top, [&](StepsByRank::Step first, StepsByRank::Step second) {
            *next++ = {std::max(first.label, second.label), second.to};
        });
        const std::span wedges(found_.data(), next);
        if (wedges.size() * kStretchesPerWedge < starts_.size()) {
            std::ranges::sort(wedges, {}, &TimedWedge::stretch);
            return wedges;
        }
        std::ranges::fill(starts_, 0);
        for (const TimedWedge wedge : wedges) ++starts_[wedge.stretch];
        std::exclusive_scan(starts_.begin(), starts_.end(), starts_.begin(), 0U);
        for (const TimedWedge wedge : wedges) sorted_[starts_[wedge.stretch]++] = wedge;
        return std::span(sorted_).first(wedges.size());
    }

private:
    // No two wedges of one top share their second edge, so the edges bound their number.
    std::vector<TimedWedge> found_;
    std::vector<TimedWedge> sorted_;
    std::vector<uint32_t> starts_;
};

StepsByRank labelled_by_stretch(const History &history, std::span<const uint64_t> edges) {
    std::vector<uint32_t> stretches;
    for (uint32_t stretch = 0; stretch < edges.size(); ++stretch)
        stretches.resize(edges[stretch], stretch);
    StepsByRank graph(history, edges.back());
    graph.relabel(stretches);
    return graph;
}

// `edges` rises strictly.
std::vector<uint64_t> count_by_stretches(const History &history, std::span<const uint64_t> edges) {
    const StepsByRank graph = labelled_by_stretch(history, edges);
    WedgeSorter sorter(edges.back(), edges.size());
    std::vector<uint32_t> complete(graph.vertices());
    std::vector<uint64_t> made(edges.size());
    for (uint32_t top = 0; top < graph.vertices(); ++top) {
        const auto wedges = sorter.of(graph, top);
        for (const TimedWedge wedge : wedges) made[wedge.stretch] += complete[wedge.end]++;
        for (const TimedWedge wedge : wedges) complete[wedge.end] = 0;
    }
    std::partial_sum(made.begin(), made.end(), made.begin());
    return made;
}

}  // namespace

std::vector<uint64_t> butterflies_after(const History &history, std::span<const uint64_t> edges,
                                        Workspace &workspace) {
    std::vector<uint64_t> distinct(edges.begin(), edges.end());
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());

    std::vector<uint64_t> counts;
    if (distinct.size() > kFewCounts) {
        counts = count_by_stretches(history, distinct);
    } else {
        for (const uint64_t size : distinct) {
            const auto links = std::span(history.links).first(size);
            counts.push_back(butterflies_among(links, workspace, [](Link) { return true; }));
        }
    }

    std::vector<uint64_t> butterflies(edges.size());
    for (size_t at = 0, place = 0; at < edges.size(); ++at) {
        place += distinct[place] != edges[at];
        butterflies[at] = counts[place];
    }
    return butterflies;
}

}  // namespace sgrapp
