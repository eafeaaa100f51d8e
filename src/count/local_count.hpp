// The butterflies that a few new edges of one vertex would add to a graph, from their
// surroundings alone.
//
// Give u new neighbours. Another vertex w on u's side that has d of them, and o of u's old ones,
// makes C(d + o, 2) - C(o, 2) new butterflies with u. Whichever is least work finds the d and o:
// - adding up the bitsets of u's neighbours, which gives them for every w at once;
// - the wedges over the new edges for d, and those over the old edges for o;
// - the wedges over the new edges for d, and for o, intersecting u with each w that they reach.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "count/bit_rows.hpp"
#include "count/kernel.hpp"
#include "graph/dynamic_graph.hpp"

namespace sgrapp {

// After an exception it must be replaced.
class LocalCount {
public:
    // Must come before the calls below whenever the graph has grown.
    void fit(const DynamicGraph &graph);

    // None of `added` may be a neighbour of `vertex` yet.
    uint64_t count(const DynamicGraph &graph, const Kernel &kernel, Side side, uint32_t vertex,
                   std::span<const uint32_t> added);

    // Must follow each insert and delete.
    void flip(Link link) noexcept {
        for (const Side side : {kLeft, kRight}) rows_[side].flip(link[side], link[opposite(side)]);
    }

    // One number for each vertex of either side, to be left at 0.
    std::span<uint32_t> marks() { return shared_; }

    // List entries read so far, or their worth in bitsets.
    uint64_t steps() const { return steps_; }
    size_t bytes() const;

private:
    uint64_t intersection_steps(Side side, size_t others) const;
    bool addition_is_cheaper(const NeighbourLists &far, Side side, std::span<const uint32_t> old,
                             std::span<const uint32_t> added, uint64_t most_steps) const;
    uint64_t by_addition(const NeighbourLists &far, const Kernel &kernel, Side side,
                         std::span<const uint32_t> old, std::span<const uint32_t> added);
    uint64_t by_wedges(const DynamicGraph &graph, const Kernel &kernel, Side side, uint32_t vertex,
                       std::span<const uint32_t> added, size_t most_others);
    uint64_t old_by_intersection(const DynamicGraph &graph, const Kernel &kernel, Side side,
                                 uint32_t vertex, std::span<const uint32_t> others);

    std::array<BitRows, 2> rows_;
    LargeVector<uint32_t> shared_;  // The d of each vertex.
    LargeVector<uint32_t> others_;  // The vertices whose d is not 0, or the rows to add up.
    LargeVector<WeightedRow> heavy_;
    LargeVector<uint64_t> planes_;
    uint64_t steps_ = 0;
};

}  // namespace sgrapp
