// Remembers a few of the edges that were last inserted. In real streams a repeat mostly comes soon
// after its twin, and can be dropped here for a tenth of the cost of finding it in a graph.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/hash.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

// Each edge has one slot, which it takes from whichever edge had it.
class RecentEdges {
public:
    static constexpr size_t kSlots = 2048;

    bool is_on() const { return !slots_.empty(); }
    size_t bytes() const { return bytes_of(slots_); }

    // Every slot must hold an edge of the graph, so it starts from one.
    void start(Edge present) { slots_.assign(kSlots, present); }
    void stop() noexcept { release(slots_); }

    // Lists the places of the inserts that may be new, and returns how many. It takes all of them
    // to be in the graph from now on.
    size_t select(const Records &inserts, uint32_t *places) {
        size_t count = 0;
        for (uint32_t at = 0; at < inserts.size; ++at) {
            const Edge edge = inserts.edge(at);
            Edge &slot = slots_[(edge.left * kGolden + edge.right) * kGolden >> kShift];
            places[count] = at;
            count += ((slot.left ^ edge.left) | (slot.right ^ edge.right)) != 0;
            slot = edge;
        }
        return count;
    }

private:
    static constexpr int kShift = 53;
    static_assert(kSlots == size_t{1} << (64 - kShift));

    std::vector<Edge> slots_;
};

}  // namespace sgrapp
