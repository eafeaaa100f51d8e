// Splits a count between sweeps and wedges. A sweep takes a block of the heaviest rows off the
// graph for one pass over all that is left; it goes ahead while that costs less than their wedges.
#include "count/butterflies.hpp"

#include <algorithm>

#include "count/sweep.hpp"
#include "count/wedges.hpp"

namespace sgrapp {
namespace {

// Nanoseconds, measured on the real streams with a Zen 5 core. Only their ratios matter.
constexpr double kSweepPerEdge = 0.8;
constexpr double kSweepPerRow = 6;
constexpr double kSweepPerColumnByte = 0.02;
constexpr double kSweepSupportPerEdge = 3.5;
constexpr double kRankingPerEdge = 9;
constexpr double kPerWedge = 0.6;
constexpr double kSupportPerWedge = 1.3;

// A block's bitsets may take this much, so that memory stays in proportion to the edges.
constexpr size_t kBitsetBytesPerEdge = 16;
constexpr size_t kBitsetBytesAnyway = size_t{1} << 18;

size_t bitset_bytes(const Core &core, const Kernel &kernel) {
    return size_t{core.columns} * kernel.block_rows / 8;
}

bool bitsets_fit(const Core &core, const Kernel &kernel) {
    return bitset_bytes(core, kernel) <= kBitsetBytesAnyway + kBitsetBytesPerEdge * core.edges();
}

double sweep_cost(const Core &core, const Kernel &kernel, uint32_t first, double per_edge) {
    return per_edge * (core.edges() - core.starts[first]) + kSweepPerRow * (core.rows() - first) +
           kSweepPerColumnByte * static_cast<double>(bitset_bytes(core, kernel));
}

// About the wedges that the rows [first, last) take off the graph, whose columns lose them.
double take_wedges(const Core &core, uint32_t first, uint32_t last, std::span<uint32_t> degrees) {
    uint64_t wedges = 0;
    for (uint32_t row = first; row < last; ++row) {
        const uint32_t degree = core.degree(row);
        for (const uint32_t column : core.row(row)) wedges += std::min(degree, --degrees[column]);
    }
    return static_cast<double>(wedges);
}

struct Plan {
    uint32_t swept_rows = 0;
    double cost = 0;
};

// The cheapest place to change from sweeps to wedges.
Plan plan_count(const Core &core, Workspace &workspace) {
    const Kernel &kernel = workspace.kernel;
    const bool may_sweep = bitsets_fit(core, kernel);
    const auto sweep = [&](uint32_t first) {
        return sweep_cost(core, kernel, first, kSweepPerEdge);
    };
    if (may_sweep) {
        Plan all{core.rows(), 0};
        for (uint32_t first = 0; first < core.rows(); first += kernel.block_rows)
            all.cost += sweep(first);
        if (all.cost <= kRankingPerEdge / 2 * core.edges() || core.rows() <= kernel.block_rows)
            return all;  // Not worth planning.
    }

    const auto degrees = core.column_degrees(0, workspace.scratch);
    Plan best;
    double saving = 0, best_saving = 0;
    for (uint32_t first = 0; first < core.rows(); first += kernel.block_rows) {
        const uint32_t last = std::min(first + kernel.block_rows, core.rows());
        const double by_wedges = kPerWedge * take_wedges(core, first, last, degrees) +
                                 kRankingPerEdge * (core.starts[last] - core.starts[first]);
        best.cost += by_wedges;
        saving += by_wedges - sweep(first);
        if (may_sweep && saving > best_saving) {
            best_saving = saving;
            best.swept_rows = last;
        }
    }
    best.cost -= best_saving;
    return best;
}

}  // namespace

Count count_butterflies(const Core &core, Workspace &workspace) {
    if (core.rows() < 2 || core.columns < 2) return {};
    const Plan plan = plan_count(core, workspace);
    return {count_by_sweeps(core, plan.swept_rows, workspace) +
                count_by_wedges(core, plan.swept_rows, workspace),
            plan.cost};
}

// Every edge needs the sweep of every block, so here it is all sweeps or all wedges.
Array<uint32_t> edge_support(const Core &core, Workspace &workspace) {
    const Kernel &kernel = workspace.kernel;
    if (!bitsets_fit(core, kernel)) return support_by_wedges(core, workspace);
    const uint32_t blocks = (core.rows() + kernel.block_rows - 1) / kernel.block_rows;
    const double by_sweeps = blocks * sweep_cost(core, kernel, 0, kSweepSupportPerEdge);
    const double by_wedges =
        kSupportPerWedge *
            take_wedges(core, 0, core.rows(), core.column_degrees(0, workspace.scratch)) +
        2 * kRankingPerEdge * core.edges();
    return by_sweeps < by_wedges ? support_by_sweeps(core, workspace)
                                 : support_by_wedges(core, workspace);
}

}  // namespace sgrapp
