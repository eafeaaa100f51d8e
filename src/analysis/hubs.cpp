// What hubs have to do with butterflies: the paper's lazy model, at one point of the stream.
#include <algorithm>

#include "analysis/degrees.hpp"
#include "analysis/studies.hpp"
#include "count/whole_graph.hpp"

namespace sgrapp {
namespace {

// The paper enumerates. But a butterfly with no hub on a side lies in the graph without that side's
// hubs, and one with two lies in the graph with only its hubs; the rest have one. So nine counts of
// subgraphs give the table, where index 1 at first stands for any number of hubs.
void count_by_hubs(std::span<const Link> links, const std::array<Degrees, 2> &degrees,
                   uint64_t (&table)[3][3], Workspace &workspace) {
    const auto allows = [&](Link link, Side side, int hubs) {
        return hubs == 1 || degrees[side].is_hub(link[side]) == (hubs == 2);
    };
    for (int left = 0; left < 3; ++left) {
        for (int right = 0; right < 3; ++right) {
            table[left][right] = butterflies_among(links, workspace, [&](Link link) {
                return allows(link, kLeft, left) && allows(link, kRight, right);
            });
        }
    }
    for (auto &row : table) row[1] -= row[0] + row[2];
    for (int right = 0; right < 3; ++right) table[1][right] -= table[0][right] + table[2][right];
}

void count_by_age(const History &history, uint64_t prefix, const std::array<Degrees, 2> &degrees,
                  sgrapp_hubs &hubs) {
    const auto seen = std::span(history.timestamps.times).first(history.timestamps.within(prefix));
    std::vector<int64_t> times(seen.begin(), seen.end());
    if (!std::is_sorted(times.begin(), times.end())) std::sort(times.begin(), times.end());
    const size_t quarter = times.size() / 4;
    for (const Side side : {kLeft, kRight}) {
        if (quarter == 0) {
            hubs.young_hubs[side] = hubs.old_hubs[side] = SGRAPP_UNKNOWN;
            continue;
        }
        const Arrivals &vertices = history.vertices[side];
        for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
            if (!degrees[side].is_hub(vertex)) continue;
            hubs.young_hubs[side] += vertices.times[vertex] >= times[times.size() - quarter];
            hubs.old_hubs[side] += vertices.times[vertex] < times[quarter];
        }
    }
}

}  // namespace

sgrapp_hubs hubs_at(const History &history, uint64_t prefix, Workspace &workspace) {
    history.require_prefix(prefix);
    const auto links = history.links_within(prefix);
    std::array<Degrees, 2> degrees{Degrees(history, kLeft), Degrees(history, kRight)};
    sgrapp_hubs hubs = SGRAPP_HUBS_INIT;
    for (const Side side : {kLeft, kRight}) {
        for (const Link link : links) degrees[side].add_edge(link[side]);
        hubs.threshold[side] = degrees[side].threshold();
        hubs.hubs[side] = degrees[side].hubs();
    }
    count_by_age(history, prefix, degrees, hubs);
    count_by_hubs(links, degrees, hubs.butterflies, workspace);
    return hubs;
}

std::vector<VertexFigures> vertex_figures(const History &history, Side side, Workspace &workspace) {
    std::vector<VertexFigures> figures(history.vertices[side].size());
    WholeGraph graph(workspace.kernel.name, workspace.threads);
    for (const Link link : history.links) {
        const Edge edge = as_edge(link);
        graph.push({.lefts = &edge.left, .rights = &edge.right, .size = 1});
    }
    size_t count = 0;
    for (const Vertex &vertex : graph.vertices(side, figures.size(), count))
        figures[vertex.id] = {.degree = vertex.degree, .butterflies = vertex.butterflies};
    return figures;
}

}  // namespace sgrapp
