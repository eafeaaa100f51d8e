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

// Raising one count in its bit planes.
constexpr uint64_t kStepsPerIncrement = 4;

// Making use of a sum of bitsets costs as much as adding up this many more.
constexpr uint64_t kRowsPerSum = 12;

int depth_for(size_t count) { return static_cast<int>(std::bit_width(count | 7)); }

// How far a carry goes cannot be predicted, so the first few planes are written whatever it is.
void increment(uint64_t *planes, size_t words, uint32_t index) {
    constexpr int kAlways = 3;
    uint64_t *word = planes + index / 64;
    uint64_t carry = BitRows::bit(index);
    const auto add_carry = [&] {
        const uint64_t before = *word;
        *word = before ^ carry;
        carry &= before;
        word += words;
    };
    for (int plane = 0; plane < kAlways; ++plane) add_carry();
    while (carry != 0) add_carry();
}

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
    const uint64_t row_steps = rows.words() / kWordsPerStep;
    uint64_t steps = row_steps * 2 * kRowsPerSum + (row_steps + 2) * (old.size() + added.size());
    for (const auto middles : {added, old})
        for (size_t at = 0; at < middles.size() && steps < most_steps; ++at)
            if (const uint32_t degree = far.degree(middles[at]);
                !rows.can_give_row(middles[at], degree))
                steps += kStepsPerList + kStepsPerIncrement * degree;
    return steps < most_steps;
}

// The vertex itself has none of the added neighbours yet, so it adds nothing to the sum.
uint64_t LocalCount::by_addition(const NeighbourLists &far, const Kernel &kernel, Side side,
                                 std::span<const uint32_t> old, std::span<const uint32_t> added) {
    BitRows &rows = rows_[opposite(side)];
    const size_t words = rows.words();
    const size_t most_planes = depth_for(old.size()) + depth_for(added.size());
    planes_.resize(std::max(planes_.size(), most_planes * words));
    others_.resize(std::max(others_.size(), old.size() + added.size()));

    // Heavy neighbours are left for the kernel to add up. The lists of light ones are added here.
    const auto sum_of = [&](std::span<const uint32_t> middles, uint32_t *heavy, uint64_t *planes) {
        size_t heavy_count = 0;
        int depth = 0;
        for (const uint32_t middle : middles) {
            if (const uint32_t row = rows.row(middle, far); row != kAbsent) {
                heavy[heavy_count++] = row;
                continue;
            }
            if (depth == 0) {
                depth = depth_for(middles.size());
                std::fill_n(planes, depth * words, 0);
            }
            for (const uint32_t other : far[middle]) increment(planes, words, other);
            steps_ += kStepsPerList + kStepsPerIncrement * far.degree(middle);
        }
        steps_ += words / kWordsPerStep * (heavy_count + kRowsPerSum) + 2 * middles.size();
        return RowSum{{heavy, heavy_count}, planes, depth};
    };
    const RowSum of_old = sum_of(old, others_.data(), planes_.data());
    const RowSum of_added =
        sum_of(added, others_.data() + old.size(), planes_.data() + of_old.depth * words);
    return kernel.added_pairs(rows.matrix(), words, of_old, of_added);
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
