#include "count/wedges.hpp"

#include <algorithm>
#include <atomic>

#include "runtime/parallel.hpp"

namespace sgrapp {
namespace {

constexpr uint32_t kUnranked = UINT32_MAX;

// Both sides' vertices, ranked by rising degree. A list holds its vertex's lower neighbours and
// then its higher ones in rising order. So for u above v, the entries of v's list before u are
// just the ends of the wedges from u through v.
class RankedGraph {
public:
    RankedGraph(const Core &core, uint32_t first, Scratch &scratch) : core_(core), first_(first) {
        rank(scratch);
        lists_ = scratch.take<uint32_t>(entries_);
        for_each_core_edge([&](uint32_t, uint32_t high, uint32_t low) {
            lists_[places_[high].lower_end++] = low;
        });
        for_each_twin(scratch,
                      [&](uint32_t high, uint32_t, uint32_t twin) { lists_[twin] = high; });
    }

    uint32_t vertices() const { return static_cast<uint32_t>(places_.size()); }
    size_t entries() const { return entries_; }

    std::span<const uint32_t> lower(uint32_t vertex) const {
        return {list(vertex), lists_.data() + places_[vertex].lower_end};
    }
    const uint32_t *list(uint32_t vertex) const { return lists_.data() + places_[vertex].start; }
    size_t offset(const uint32_t *entry) const {
        return static_cast<size_t>(entry - lists_.data());
    }

    // Adds up each edge's two entries, and gives the sums in the core's order. The lists are spent.
    Array<uint32_t> by_core_edge(std::span<uint32_t> values, Scratch &scratch) && {
        for_each_twin(scratch, [&](uint32_t, uint32_t entry, uint32_t twin) {
            values[entry] += values[twin];
        });
        lists_ = {};
        auto sums = scratch.take<uint32_t>(core_.edges(), 0);
        for_each_core_edge([&](uint32_t edge, uint32_t high, uint32_t) {
            sums[edge] = values[places_[high].start++];
        });
        return sums;
    }

private:
    struct Place {
        uint32_t start;
        uint32_t lower_end;
    };

    // ranks_ holds the columns and then the rows.
    void rank(Scratch &scratch) {
        ranks_ = scratch.take<uint32_t>(core_.columns + core_.rows() - first_, 0);
        const auto degrees = std::span(ranks_.data(), ranks_.size());
        for (const uint32_t column : core_.rows_between(first_, core_.rows())) ++degrees[column];
        for (uint32_t row = first_; row < core_.rows(); ++row)
            degrees[core_.columns + row - first_] = core_.degree(row);

        const auto order = by_falling_degree(degrees, scratch);
        for (uint32_t &degree : degrees) degree = degree < 2 ? kUnranked : degree;
        places_ = scratch.take<Place>(order.size());
        for (uint32_t rank = 0; rank < order.size(); ++rank) {
            places_[rank] = {entries_, entries_};
            entries_ += std::exchange(ranks_[order[order.size() - 1 - rank]], rank);
        }
    }

    template <class Visit>
    void for_each_core_edge(Visit visit) const {
        for (uint32_t row = first_; row < core_.rows(); ++row) {
            const uint32_t a = ranks_[core_.columns + row - first_];
            if (a == kUnranked) continue;
            for (uint32_t edge = core_.starts[row], end = core_.starts[row + 1]; edge < end; ++edge)
                if (const uint32_t b = ranks_[core_.neighbours[edge]]; b != kUnranked)
                    visit(edge, std::max(a, b), std::min(a, b));
        }
    }

    // Visits each edge's higher end, its entry in that end's list, and its entry in the other's.
    template <class Visit>
    void for_each_twin(Scratch &scratch, Visit visit) const {
        const auto next = scratch.take<uint32_t>(vertices());
        for (uint32_t high = 0; high < vertices(); ++high) {
            const Place place = places_[high];
            next[high] = place.lower_end;
            for (uint32_t entry = place.start; entry < place.lower_end; ++entry)
                visit(high, entry, next[lists_[entry]]++);
        }
    }

    const Core &core_;
    uint32_t first_;
    uint32_t entries_ = 0;
    Array<uint32_t> ranks_;
    Array<Place> places_;
    Array<uint32_t> lists_;
};

// The wedges from one start to each end. A count stands on a floor that rises for each new start,
// so the counts are never cleared.
class WedgeCounts {
public:
    WedgeCounts(const RankedGraph &graph, uint32_t *counts, uint32_t &ceiling)
        : graph_(graph), counts_(counts), ceiling_(ceiling) {}

    // The butterflies whose highest vertex is `start`.
    uint64_t count_from(uint32_t start) {
        const auto middles = graph_.lower(start);
        const uint32_t floor = floor_ = ceiling_;
        ceiling_ += static_cast<uint32_t>(middles.size());
        uint64_t butterflies = 0;
        for (const uint32_t middle : middles) {
            for (const uint32_t *end = graph_.list(middle); *end != start; ++end) {
                const uint32_t count = std::max(counts_[*end], floor);
                counts_[*end] = count + 1;
                butterflies += count - floor;
            }
        }
        return butterflies;
    }

    // After count_from(start): each wedge's edges are in a butterfly with each wedge to its end.
    void add_support(uint32_t start, uint32_t *support) const {
        const uint32_t alone = floor_ + 1;
        for (const uint32_t middle : graph_.lower(start)) {
            const uint32_t *end = graph_.list(middle);
            uint32_t *entry = support + graph_.offset(end), total = 0;
            for (; *end != start; ++end, ++entry) {
                const uint32_t others = counts_[*end] - alone;
                *entry += others;
                total += others;
            }
            *entry += total;
        }
    }

private:
    const RankedGraph &graph_;
    uint32_t *counts_;
    uint32_t &ceiling_;
    uint32_t floor_ = 0;
};

// Calls visit(counts, start, worker) for each vertex that can top a butterfly, and adds up what it
// returns.
template <class Visit>
uint64_t for_each_start(const RankedGraph &graph, uint32_t workers, Scratch &scratch, Visit visit) {
    constexpr uint32_t kStartsPerTask = 32;
    constexpr size_t kCacheLine = 16;  // Keeps the workers' ceilings apart.
    const size_t stride = graph.vertices() + kCacheLine;
    const auto counts = scratch.take<uint32_t>(workers * stride, 0);
    std::atomic<uint64_t> total = 0;
    const size_t tasks = (graph.vertices() + kStartsPerTask - 1) / kStartsPerTask;
    for_each_task(workers, tasks, [&](size_t task, uint32_t worker) {
        uint32_t *const own = counts.data() + worker * stride;
        WedgeCounts wedges(graph, own, own[graph.vertices()]);
        // The costliest starts go first, so that the workers finish together.
        const auto first = static_cast<uint32_t>((tasks - 1 - task) * kStartsPerTask);
        uint64_t sum = 0;
        for (uint32_t start = first; start < std::min(first + kStartsPerTask, graph.vertices());
             ++start)
            if (graph.lower(start).size() >= 2) sum += visit(wedges, start, worker);
        if (sum) total += sum;
    });
    return total;
}

}  // namespace

uint64_t count_by_wedges(const Core &core, uint32_t first, Workspace &workspace) {
    if (core.rows() - first < 2) return 0;
    const RankedGraph graph(core, first, workspace.scratch);
    return for_each_start(
        graph, workers_for(graph.entries() / 2, workspace.threads), workspace.scratch,
        [](WedgeCounts &wedges, uint32_t start, uint32_t) { return wedges.count_from(start); });
}

Array<uint32_t> support_by_wedges(const Core &core, Workspace &workspace) {
    Scratch &scratch = workspace.scratch;
    RankedGraph graph(core, 0, scratch);
    const size_t entries = graph.entries();
    const uint32_t workers = workers_for(entries / 2, workspace.threads);
    const auto support = scratch.take<uint32_t>(workers * entries, 0);
    for_each_start(graph, workers, scratch,
                   [&](WedgeCounts &wedges, uint32_t start, uint32_t worker) {
                       const uint64_t butterflies = wedges.count_from(start);
                       if (butterflies)
                           wedges.add_support(start, support.data() + worker * entries);
                       return butterflies;
                   });
    for (uint32_t worker = 1; worker < workers; ++worker)
        for (size_t entry = 0; entry < entries; ++entry)
            support[entry] += support[worker * entries + entry];
    return std::move(graph).by_core_edge(support, scratch);
}

}  // namespace sgrapp
