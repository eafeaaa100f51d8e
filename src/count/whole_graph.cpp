#include "count/whole_graph.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "count/butterflies.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {
namespace {

// The log is rewritten without repeats once it is this long and thrice its distinct edges.
constexpr size_t kRecordsAnyway = size_t{1} << 22;

Edge edge_of(const Adjacency &graph, const VertexIds &ids, uint32_t row, uint32_t column) {
    return graph.row_side == kLeft ? Edge{ids[kLeft][row], ids[kRight][column]}
                                   : Edge{ids[kLeft][column], ids[kRight][row]};
}

// Calls visit(row, column, butterflies) for every edge, those outside the core too.
template <class Visit>
void for_each_support(const Adjacency &graph, Workspace &workspace, Visit visit) {
    const Core core(graph, workspace);
    const auto support = edge_support(core, workspace);
    const uint32_t *next = support.data();
    for (const uint32_t row : core.origins)
        for (const uint32_t column : graph.row(row))
            visit(row, column, graph.column_degrees[column] >= 2 ? *next++ : 0);
    for (uint32_t row = 0; row < graph.rows(); ++row)
        if (graph.row_degrees[row] == 1) visit(row, graph.row(row)[0], 0);
}

void keep_largest(std::vector<Support> &all, size_t most) {
    const auto before = [](const Support &a, const Support &b) {
        return std::tie(b.butterflies, a.edge) < std::tie(a.butterflies, b.edge);
    };
    if (most < all.size()) {
        std::nth_element(all.begin(), all.begin() + static_cast<ptrdiff_t>(most), all.end(),
                         before);
        all.resize(most);
    }
    std::sort(all.begin(), all.end(), before);
}

}  // namespace

void WholeGraph::push(const Records &records) {
    require_edges_fit(records.size);
    const bool too_long = log_.size() + records.size > kMostEdges;
    if (log_.size() >= std::max(kRecordsAnyway, 3 * distinct_) || too_long) drop_repeats();
    require_edges_fit(log_.size() + records.size);
    log_.reserve(records);
    log_.append(records);
    records_ += records.size;
}

Adjacency WholeGraph::adjacency(VertexIds *ids) {
    if (log_.has_deletes()) {
        EdgeTally unused;
        log_ = log_.replay(unused);
    }
    NumberedEdges edges =
        number_edges(log_.lefts(), log_.rights(), workspace_.scratch, workspace_.threads);
    for (const Side side : {kLeft, kRight}) {
        if (!ids) break;
        std::vector<uint64_t> &of_index = (*ids)[side];
        of_index.assign(edges[side].bound, 0);
        edges[side].for_each_id(side == kLeft ? log_.lefts() : log_.rights(),
                                [&](uint32_t index, uint64_t id) { of_index[index] = id; });
    }
    return build_adjacency(std::move(edges), workspace_.scratch, workspace_.threads);
}

void WholeGraph::drop_repeats() {
    {
        VertexIds ids;
        const Adjacency graph = adjacency(&ids);
        distinct_ = graph.edges;
        if (graph.edges < log_.size()) {
            log_.clear();  // It keeps its room, so nothing below can fail.
            for (uint32_t row = 0; row < graph.rows(); ++row)
                for (const uint32_t column : graph.row(row))
                    log_.append(edge_of(graph, ids, row, column));
        }
    }
    workspace_.scratch.release();
}

sgrapp_stats WholeGraph::stats() {
    const Adjacency graph = adjacency();
    sgrapp_stats stats = SGRAPP_STATS_INIT;
    stats.records = records_;
    stats.left_vertices = graph.vertices(kLeft);
    stats.right_vertices = graph.vertices(kRight);
    stats.edges = graph.edges;
    stats.butterflies = count_butterflies(Core(graph, workspace_), workspace_).butterflies;

    // A three-path is a middle edge and one more at each of its ends, so there are under 2^60.
    for (uint32_t row = 0; row < graph.rows(); ++row) {
        uint64_t onward = 0;
        for (const uint32_t column : graph.row(row)) onward += graph.column_degrees[column] - 1;
        stats.three_paths += onward * (graph.row_degrees[row] - 1);
    }
    stats.clustering = stats.three_paths ? 4 * static_cast<double>(stats.butterflies) /
                                               static_cast<double>(stats.three_paths)
                                         : std::numeric_limits<double>::quiet_NaN();
    return stats;
}

std::vector<Support> WholeGraph::vertex_support(Side side, size_t most, size_t &count) {
    VertexIds ids;
    const Adjacency graph = adjacency(&ids);
    std::vector<Support> all;
    if (most > 0) {
        // Each butterfly of a vertex has two of its edges.
        std::vector<uint64_t> twice(ids[side].size());
        for_each_support(graph, workspace_, [&](uint32_t row, uint32_t column, uint32_t support) {
            twice[side == graph.row_side ? row : column] += support;
        });
        for (size_t vertex = 0; vertex < twice.size(); ++vertex)
            if (graph.degrees(side)[vertex] > 0)
                all.push_back({{ids[side][vertex], ids[side][vertex]}, twice[vertex] / 2});
        keep_largest(all, most);
    }
    count = graph.vertices(side);
    return all;
}

std::vector<Support> WholeGraph::edge_support(size_t most, size_t &count) {
    VertexIds ids;
    const Adjacency graph = adjacency(&ids);
    std::vector<Support> all;
    if (most > 0) {
        all.reserve(graph.edges);
        for_each_support(graph, workspace_, [&](uint32_t row, uint32_t column, uint32_t support) {
            all.push_back({edge_of(graph, ids, row, column), support});
        });
        keep_largest(all, most);
    }
    count = graph.edges;
    return all;
}

}  // namespace sgrapp
