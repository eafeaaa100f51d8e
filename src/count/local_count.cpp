#include "count/local_count.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

// For each side, so that memory stays in proportion to the edges.
constexpr size_t kRowBytesPerEdge = 6;
constexpr size_t kRowBytesAnyway = size_t{1} << 19;

// Starting on a list costs about as much as this many of its entries, mostly for one mispredicted
// branch. A bitset costs as much as one entry for this many of its words.
constexpr uint64_t kStepsPerList = 8;
constexpr uint64_t kWordsPerStep = 8;

}  // namespace

void LocalCount::fit(const DynamicGraph &graph) {
    const size_t vertices = std::max(graph.bound(kLeft), graph.bound(kRight));
    if (vertices > shared_.size()) shared_.resize(vertices);
    for (const Side side : {kLeft, kRight})
        rows_[side].fit(graph.bound(opposite(side)),
                        kRowBytesAnyway + kRowBytesPerEdge * graph.edges());
}

size_t LocalCount::bytes() const {
    return rows_[kLeft].bytes() + rows_[kRight].bytes() + bytes_of(shared_, others_, heavy_);
}

uint64_t LocalCount::count(const DynamicGraph &graph, const Kernel &kernel, Side side,
                           uint32_t vertex, std::span<const uint32_t> added) {
    const NeighbourLists &near = graph.lists(side), &far = graph.lists(opposite(side));
    const auto old = near[vertex];
    if (old.size() + added.size() < 2) return 0;

    size_t wedges = 0;
    for (const uint32_t middle : added) wedges += far.degree(middle);
    if (wedges == 0) return 0;
    steps_ += wedges + kStepsPerList * added.size();
    const size_t most_others = std::min<size_t>(wedges, graph.bound(side)) + 1;
    if (most_others > others_.size()) others_.resize(most_others);

    uint32_t *const shared = shared_.data(), *next_other = others_.data();
    uint64_t butterflies = 0;
    for (const uint32_t middle : added) {
        for (const uint32_t other : far[middle]) {
            const uint32_t before = shared[other]++;
            *next_other = other;
            next_other += before == 0;
            butterflies += before;
        }
    }
    const std::span<const uint32_t> others(others_.data(), next_other);

    const uint64_t intersection_steps =
        others.size() * (kStepsPerList / 2 + rows_[side].words() / kWordsPerStep);
    uint64_t wedge_steps = kStepsPerList * old.size();
    for (size_t at = 0; at < old.size() && wedge_steps < intersection_steps; ++at)
        wedge_steps += far.degree(old[at]);

    if (wedge_steps < intersection_steps) {
        steps_ += wedge_steps;
        for (const uint32_t middle : old)
            for (const uint32_t other : far[middle]) butterflies += shared[other];
    } else {
        butterflies += old_by_intersection(graph, kernel, side, vertex, others);
    }
    for (const uint32_t other : others) shared[other] = 0;
    return butterflies;
}

uint64_t LocalCount::old_by_intersection(const DynamicGraph &graph, const Kernel &kernel, Side side,
                                         uint32_t vertex, std::span<const uint32_t> others) {
    const NeighbourLists &near = graph.lists(side);
    BitRows &rows = rows_[side];
    const auto row_of = [&](uint32_t index) {
        return rows.is_heavy(near.degree(index)) ? rows.row(index, near[index]) : kAbsent;
    };

    uint32_t own = row_of(vertex);
    const auto flip_spare_row = [&] {
        uint64_t *const bits = rows.bits(0);
        for (const uint32_t middle : near[vertex]) bits[middle / 64] ^= BitRows::bit(middle);
        steps_ += near.degree(vertex);
    };
    if (own == kAbsent) own = 0, flip_spare_row();

    uint64_t butterflies = 0;
    heavy_.clear();
    for (const uint32_t other : others) {
        if (const uint32_t row = row_of(other); row != kAbsent) {
            heavy_.push_back({row, shared_[other]});
            continue;
        }
        const uint64_t *const bits = rows.bits(own);
        uint64_t common = 0;
        for (const uint32_t middle : near[other]) common += bits[middle / 64] >> middle % 64 & 1;
        butterflies += common * shared_[other];
        steps_ += kStepsPerList + near.degree(other);
    }
    butterflies += kernel.overlap(rows.bits(own), rows.matrix(), rows.words(), heavy_);
    steps_ += heavy_.size() * (2 + rows.words() / kWordsPerStep);

    if (own == 0) flip_spare_row();
    return butterflies;
}

}  // namespace sgrapp
