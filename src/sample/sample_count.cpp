#include "sample/sample_count.hpp"

#include <algorithm>
#include <cmath>

#include "count/butterflies.hpp"

namespace sgrapp {
namespace {

// Support costs about the sum over the edges of the smaller end's degree. Above this mean, it is
// measured on a half of the sample, or a quarter, and so on, down to a few edges.
constexpr uint64_t kMostMeanDegree = 16;
constexpr uint64_t kFewEdges = 1 << 14;

int halvings_for(const Adjacency &graph) {
    uint64_t work = 0;
    for (uint32_t row = 0; row < graph.rows(); ++row)
        for (const uint32_t column : graph.row(row))
            work += std::min(graph.row_degrees[row], graph.column_degrees[column]);
    int halvings = 0;
    while (work >> halvings > kMostMeanDegree * graph.edges && graph.edges >> halvings > kFewEdges)
        ++halvings;
    return halvings;
}

Adjacency adjacency_of(const Records &edges, Workspace &workspace) {
    return build_adjacency({edges.lefts, edges.size}, {edges.rights, edges.size}, workspace.scratch,
                           workspace.threads, nullptr, Repeats::kRuledOut);
}

// The ordered pairs of different butterflies that meet at a vertex or an edge, summed over the
// vertices of each side and over the edges. One with support s has s(s - 1) of them.
struct Sharing {
    uint64_t butterflies = 0;
    std::array<double, 2> at_vertices{};
    double at_edges = 0;
};

uint128 ordered_pairs(uint64_t support) { return uint128{support} * support - support; }

// Each butterfly of a vertex has two of its edges, so its support is half the sum of theirs.
Sharing measure_sharing(Adjacency graph, Workspace &workspace) {
    const Side row_side = graph.row_side;
    const Core core(std::exchange(graph, {}), workspace);
    const auto support = edge_support(core, workspace);
    const auto column_sums = workspace.scratch.take<uint64_t>(core.columns, 0);
    uint64_t total = 0;
    uint128 at_rows = 0, at_columns = 0, at_edges = 0;
    for (uint32_t row = 0; row < core.rows(); ++row) {
        uint64_t row_sum = 0;
        for (uint32_t edge = core.starts[row]; edge < core.starts[row + 1]; ++edge) {
            row_sum += support[edge];
            column_sums[core.neighbours[edge]] += support[edge];
            at_edges += ordered_pairs(support[edge]);
        }
        total += row_sum;
        at_rows += ordered_pairs(row_sum / 2);
    }
    for (const uint64_t column_sum : column_sums) at_columns += ordered_pairs(column_sum / 2);

    Sharing sharing{.butterflies = total / 4, .at_edges = static_cast<double>(at_edges)};
    sharing.at_vertices[row_side] = static_cast<double>(at_rows);
    sharing.at_vertices[opposite(row_side)] = static_cast<double>(at_columns);
    return sharing;
}

// The part is chosen by a hash of its own, so it depends on the edges and not on their order.
Adjacency adjacency_of_part(const Records &sample, int halvings, Workspace &workspace) {
    constexpr EdgeHash hash(0xa4093822299f31d0, 0x082efa98ec4e6c89);  // Digits of pi.
    const auto for_each_chosen = [&](auto visit) {
        workspace.kernel.for_each_in_range(sample, hash, {0, UINT64_MAX >> halvings}, visit);
    };
    size_t size = 0;
    for_each_chosen([&](size_t) { ++size; });
    const auto part = workspace.scratch.take<uint64_t>(2 * size);
    size_t filled = 0;
    for_each_chosen([&](size_t at) {
        part[filled] = sample.lefts[at];
        part[size + filled] = sample.rights[at];
        ++filled;
    });
    return adjacency_of({part.data(), part.data() + size, nullptr, nullptr, size}, workspace);
}

// In a share q of the edges, two butterflies are both there with chance q^7 if they share an edge,
// and q^8 if they share only vertices. Those that share two edges are overcounted, but are few in a
// graph this dense.
Sharing sharing_from_part(const Records &sample, int halvings, Workspace &workspace) {
    const Sharing part = measure_sharing(adjacency_of_part(sample, halvings, workspace), workspace);
    Sharing whole{.at_edges = std::ldexp(part.at_edges, 7 * halvings)};
    for (const Side side : {kLeft, kRight}) {
        const double at_vertices_alone = std::max(part.at_vertices[side] - part.at_edges, 0.0);
        whole.at_vertices[side] = whole.at_edges + std::ldexp(at_vertices_alone, 8 * halvings);
    }
    return whole;
}

uint64_t count_alone(Adjacency graph, Workspace &workspace) {
    const Core core(std::exchange(graph, {}), workspace);
    return count_butterflies(core, workspace).butterflies;
}

}  // namespace

SampleCount count_sample(const Records &sample, std::optional<Clumping> known,
                         Workspace &workspace) {
    Adjacency graph = adjacency_of(sample, workspace);
    const Side side_of_hubs = graph.row_side;
    if (known) return {sample.size, count_alone(std::move(graph), workspace), *known, side_of_hubs};

    Sharing sharing;
    if (const int halvings = halvings_for(graph); halvings > 0) {
        const uint64_t butterflies = count_alone(std::move(graph), workspace);
        sharing = sharing_from_part(sample, halvings, workspace);
        sharing.butterflies = butterflies;
    } else {
        sharing = measure_sharing(std::move(graph), workspace);
    }
    const auto x = static_cast<double>(std::max<uint64_t>(sharing.butterflies, 1));
    const Clumping clumping{sharing.at_vertices[kLeft] / (x * x),
                            sharing.at_vertices[kRight] / (x * x), sharing.at_edges / (x * x)};
    return {sample.size, sharing.butterflies, clumping, side_of_hubs};
}

}  // namespace sgrapp
