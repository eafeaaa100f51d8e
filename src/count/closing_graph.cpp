#include "count/closing_graph.hpp"

#include <algorithm>
#include <new>

#include "count/butterflies.hpp"
#include "count/triangle.hpp"

namespace sgrapp {
namespace {

// So the table takes less memory than the graph does.
constexpr uint64_t kMostCellsPerEdge = 10;

}  // namespace

uint64_t ClosingGraph::closed_by(Link link) {
    if (link[kLeft] == kAbsent || link[kRight] == kAbsent) return 0;
    try {
        if (!table_side_ && local_.steps() > steps_at_next_look_) consider_table();
        if (!table_side_) return closed_locally(link);
    } catch (const std::bad_alloc &) {
        release_caches();
        throw;
    }
    const Side far = opposite(*table_side_);
    uint64_t closed = 0;
    for (const uint32_t other : graph_.lists(far)[link[far]])
        closed += shared_[place_of_pair(link[*table_side_], other)];
    return closed;
}

uint64_t ClosingGraph::closed_locally(Link link) {
    const bool from_left =
        graph_.lists(kLeft).degree(link[kLeft]) >= graph_.lists(kRight).degree(link[kRight]);
    const Side side = from_left ? kLeft : kRight;
    ++local_answers_;
    local_.fit(graph_);
    return local_.count(graph_, workspace_->kernel, side, link[side], {&link[opposite(side)], 1});
}

void ClosingGraph::insert(Edge edge, Link link) {
    const Link inserted = graph_.insert(edge, link);
    try {
        if (table_side_) {
            add_to_table(inserted);
        } else if (local_answers_ > 0) {
            local_.fit(graph_);
            local_.flip(inserted);
        }
    } catch (const std::bad_alloc &) {
        release_caches();
    }
}

uint64_t ClosingGraph::butterflies() const {
    const Core core(graph_.adjacency(workspace_->scratch), *workspace_);
    return count_butterflies(core, *workspace_).butterflies;
}

void ClosingGraph::release_caches() noexcept {
    local_ = {};
    local_answers_ = 0;
    steps_at_next_look_ = 0;
    table_side_.reset();
    release(shared_);
}

bool ClosingGraph::table_fits(Side side) const {
    return pairs_of(graph_.bound(side)) <= kMostCellsPerEdge * edges();
}

void ClosingGraph::consider_table() {
    steps_at_next_look_ = 2 * local_.steps() + edges();
    const Side side = graph_.bound(kLeft) < graph_.bound(kRight) ? kLeft : kRight;
    if (!table_fits(side)) return;

    const Side far = opposite(side);
    uint64_t cells_to_raise = 0;
    for (uint32_t vertex = 0; vertex < graph_.bound(far); ++vertex)
        cells_to_raise += pairs_of(graph_.lists(far).degree(vertex));
    const uint64_t cells_per_answer = 2 * cells_to_raise / edges();
    const bool has_paid = local_.steps() > edges() + cells_to_raise;
    const bool is_quicker = local_.steps() / local_answers_ > cells_per_answer;
    if (has_paid && is_quicker) build_table(side);
}

// A row at a time, since that stays in the cache.
void ClosingGraph::build_table(Side side) {
    release_caches();
    shared_.reserve(pairs_of(graph_.bound(side)));
    LargeVector<uint32_t> row(graph_.bound(side));
    for (uint32_t vertex = 0; vertex < graph_.bound(side); ++vertex) {
        std::ranges::fill(row, 0);
        for (const uint32_t middle : graph_.lists(side)[vertex])
            for (const uint32_t other : graph_.lists(opposite(side))[middle]) ++row[other];
        shared_.insert(shared_.end(), row.begin(), row.begin() + vertex);
    }
    table_side_ = side;
}

// The edge is in the graph already.
void ClosingGraph::add_to_table(Link link) {
    const Side side = *table_side_, far = opposite(side);
    if (!table_fits(side)) return release_caches();
    const size_t cells = pairs_of(graph_.bound(side));
    if (cells > shared_.capacity()) shared_.reserve(cells + cells / 8);
    shared_.resize(cells);
    for (const uint32_t other : graph_.lists(far)[link[far]])
        if (other != link[side]) ++shared_[place_of_pair(link[side], other)];
}

}  // namespace sgrapp
