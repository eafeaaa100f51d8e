#include "count/local_count.hpp"

#include <algorithm>
#include <bit>

namespace sgrapp {
namespace {

// For each side, so that memory stays in proportion to the edges.
constexpr size_t kRowBytesPerEdge = 6;
constexpr size_t kRowBytesAnyway = size_t{1} << 19;

// Starting on a list costs about as much as this many of its entries, mostly for one mispredicted
// branch. A bitset costs as much as one entry for this many of its words.
constexpr uint64_t kStepsPerList = 8;
constexpr uint64_t kWordsPerStep = 8;

// Raising one count in its bit planes is a loop whose length cannot be predicted.
constexpr uint64_t kStepsPerIncrement = 6;

int depth_for(size_t count) { return static_cast<int>(std::bit_width(count | 7)); }

}  // namespace

void LocalCount::fit(const DynamicGraph &graph) {
    const size_t vertices = std::max(graph.bound(kLeft), graph.bound(kRight));
    if (vertices > shared_.size()) shared_.resize(vertices);
    for (const Side side : {kLeft, kRight})
        rows_[side].fit(graph.bound(opposite(side)),
                        kRowBytesAnyway + kRowBytesPerEdge * graph.edges());
}

size_t LocalCount::bytes() const {
    return rows_[kLeft].bytes() + rows_[kRight].bytes() +
           bytes_of(shared_, others_, heavy_, planes_);
}

uint64_t LocalCount::count(const DynamicGraph &graph, const Kernel &kernel, Side side,
                           uint32_t vertex, std::span<const uint32_t> added) {
    const NeighbourLists &near = graph.lists(side), &far = graph.lists(opposite(side));
    const auto old = near[vertex];
    if (old.size() + added.size() < 2) return 0;

    size_t wedges = 0;
    for (const uint32_t middle : added) wedges += far.degree(middle);
    if (wedges == 0) return 0;

    const size_t most_others = std::min<size_t>(wedges, graph.bound(side));
    if (addition_is_cheaper(
            far, side, old, added,
            2 * wedges + (old.empty() ? 0 : intersection_steps(side, most_others / 2))))
        return by_addition(far, kernel, side, old, added);
    steps_ += wedges + kStepsPerList * added.size();
    return by_wedges(graph, kernel, side, vertex, added, most_others);
}

uint64_t LocalCount::intersection_steps(Side side, size_t others) const {
    return others * (kStepsPerList / 2 + rows_[side].words() / kWordsPerStep);
}

bool LocalCount::addition_is_cheaper(const NeighbourLists &far, Side side,
                                     std::span<const uint32_t> old, std::span<const uint32_t> added,
                                     uint64_t most_steps) const {
    const BitRows &rows = rows_[opposite(side)];
    const uint64_t row_steps = rows.words() / kWordsPerStep,
                   depth = depth_for(old.size() + added.size());
    uint64_t steps = row_steps * depth * depth + (row_steps + 2) * (old.size() + added.size());
    for (const auto middles : {added, old})
        for (size_t at = 0; at < middles.size() && steps < most_steps; ++at)
            if (const uint32_t degree = far.degree(middles[at]);
                !rows.can_give_row(middles[at], degree))
                steps += kStepsPerList + kStepsPerIncrement * degree;
    return steps < most_steps;
}

// The vertex's own count is the same before and after, so it drops out of the difference.
uint64_t LocalCount::by_addition(const NeighbourLists &far, const Kernel &kernel, Side side,
                                 std::span<const uint32_t> old, std::span<const uint32_t> added) {
    BitRows &rows = rows_[opposite(side)];
    const int depth = depth_for(old.size() + added.size());
    planes_.assign(depth * rows.words(), 0);
    const Planes counts{planes_.data(), rows.words(), depth};
    others_.resize(std::max({others_.size(), old.size(), added.size()}));

    const auto add = [&](std::span<const uint32_t> middles) {
        size_t heavy = 0;
        for (const uint32_t middle : middles) {
            if (const uint32_t row = rows.row(middle, far); row != kAbsent) {
                others_[heavy++] = row;
                continue;
            }
            for (const uint32_t other : far[middle]) {
                const uint64_t bit = BitRows::bit(other);
                for (uint64_t *word = counts.bits + other / 64; !((*word ^= bit) & bit);)
                    word += counts.words;
            }
            steps_ += kStepsPerList + kStepsPerIncrement * far.degree(middle);
        }
        steps_ += counts.words / kWordsPerStep * (heavy + depth * depth / 2) + 2 * middles.size();
        return kernel.add_rows(counts, rows.matrix(), {others_.data(), heavy});
    };
    const uint64_t before = old.empty() ? 0 : add(old);
    return add(added) - before;
}

uint64_t LocalCount::by_wedges(const DynamicGraph &graph, const Kernel &kernel, Side side,
                               uint32_t vertex, std::span<const uint32_t> added,
                               size_t most_others) {
    const NeighbourLists &far = graph.lists(opposite(side));
    const auto old = graph.lists(side)[vertex];
    if (most_others >= others_.size()) others_.resize(most_others + 1);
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

    const uint64_t most_steps = intersection_steps(side, others.size());
    uint64_t wedge_steps = kStepsPerList * old.size();
    for (size_t at = 0; at < old.size() && wedge_steps < most_steps; ++at)
        wedge_steps += far.degree(old[at]);

    if (wedge_steps < most_steps) {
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

    uint32_t own = rows.row(vertex, near);
    const auto flip_spare_row = [&] {
        uint64_t *const bits = rows.bits(0);
        for (const uint32_t middle : near[vertex]) bits[middle / 64] ^= BitRows::bit(middle);
        steps_ += near.degree(vertex);
    };
    if (own == kAbsent) {
        own = 0;
        flip_spare_row();
    }

    uint64_t butterflies = 0;
    heavy_.clear();
    for (const uint32_t other : others) {
        if (const uint32_t row = rows.row(other, near); row != kAbsent) {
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
