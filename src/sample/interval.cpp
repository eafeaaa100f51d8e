// With X butterflies in a sample at rate p, X / p^4 is unbiased. Butterflies that share edges are
// kept or lost together, so X varies more than a count of independent ones would. Let S be the sum
// over the sample's edges of their butterflies squared, and Q the ordered pairs of its butterflies
// that share two edges, counted once. An unbiased estimate of X's variance is
//     (1 - p)(S - 2Q - 4X) + (1 - p^2) Q + (1 - p^4) X.
// Q cannot be had at the cost of a count. Its terms come to -(1 - p)^2 Q, so leaving them out only
// widens the interval, and by at most the square root of 2. The clumping is (S - 4X) / X^2.
#include "sample/interval.hpp"

#include <algorithm>
#include <cmath>

#include "count/butterflies.hpp"

namespace sgrapp {
namespace {

constexpr double kZ = 1.959964;  // The normal quantile for 95%.

// Byar's approximation of the exact bounds on the mean of a Poisson count.
double poisson_bound(double count, double z) {
    if (count == 0) return 0;
    const double root = 1 - 1 / (9 * count) + z / (3 * std::sqrt(count));
    return count * root * root * root;
}

// Support costs about the sum over the edges of the smaller end's degree. Above this mean, S comes
// from a half of the sample, or a quarter, and so on. Two butterflies that share one edge are both
// in a share q with chance q^7. Those that share two are overcounted, but are few in such a graph.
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

struct Sharing {
    uint64_t butterflies;
    double pairs;  // S - 4X.
};

Sharing measure_sharing(const Core &core, Workspace &workspace) {
    uint64_t sum = 0;
    uint128 squares = 0;
    for (const uint64_t support : edge_support(core, workspace)) {
        sum += support;
        squares += support * support;
    }
    return {sum / 4, static_cast<double>(squares - sum)};
}

// The part is chosen by a hash of its own, so it depends on the edges and not on their order.
double pairs_from_part(Ids lefts, Ids rights, int halvings, Workspace &workspace) {
    constexpr EdgeHash hash(0xa4093822299f31d0, 0x082efa98ec4e6c89);  // Digits of pi.
    const Records all{lefts.data(), rights.data(), nullptr, nullptr, lefts.size()};
    const auto for_each_chosen = [&](auto visit) {
        workspace.kernel.for_each_selected(all, hash, {0, UINT64_MAX >> halvings}, visit);
    };
    size_t size = 0;
    for_each_chosen([&](size_t) { ++size; });
    auto part = workspace.scratch.take<uint64_t>(2 * size);
    size_t filled = 0;
    for_each_chosen([&](size_t at) {
        part[filled] = lefts[at];
        part[size + filled] = rights[at];
        ++filled;
    });
    const Core core = core_of(part.first(size), part.last(size), workspace, Repeats::kRuledOut);
    part = {};
    return std::ldexp(measure_sharing(core, workspace).pairs, 7 * halvings);
}

}  // namespace

SampleCount count_sample(Ids lefts, Ids rights, std::optional<double> clumping,
                         Workspace &workspace) {
    Adjacency graph = build_adjacency(lefts, rights, workspace.scratch, workspace.threads, nullptr,
                                      Repeats::kRuledOut);
    const int halvings = clumping ? 0 : halvings_for(graph);
    Sharing sharing{};
    {
        const Core core(std::exchange(graph, {}), workspace);
        if (clumping || halvings > 0) {
            sharing.butterflies = count_butterflies(core, workspace).butterflies;
        } else {
            sharing = measure_sharing(core, workspace);
        }
    }
    if (halvings > 0) sharing.pairs = pairs_from_part(lefts, rights, halvings, workspace);
    const auto x = static_cast<double>(std::max<uint64_t>(sharing.butterflies, 1));
    return {lefts.size(), sharing.butterflies, clumping.value_or(sharing.pairs / (x * x))};
}

Estimate scale_up(const SampleCount &count, double rate) {
    const auto x = static_cast<double>(count.butterflies);
    const double p4 = rate * rate * rate * rate;
    const double variance = (1 - rate) * count.clumping * x * x + (1 - p4) * x;
    const double spread = x > 0 ? std::exp(kZ * std::sqrt(variance) / x) : 1;
    const double lower = std::min(x / spread, poisson_bound(x, -kZ));
    const double upper = std::max(x * spread, poisson_bound(x + 1, kZ));
    return {.value = x / p4,
            .lower = std::max(x, lower / p4),  // The sample's own butterflies are real.
            .upper = upper / p4,
            .edges = static_cast<double>(count.edges) / rate,
            .sample_butterflies = count.butterflies};
}

}  // namespace sgrapp
