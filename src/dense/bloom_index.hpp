// Finds the butterflies that an edge takes with it, with no search.
//
// A wedge is a path of two edges: a start, a middle and an end. A bloom is all the wedges from one
// start to one end, and any two of them make a butterfly. If only the wedges whose start is their
// busiest vertex are kept, each butterfly is in exactly one bloom, and the wedges are far fewer
// than the butterflies (Wang, Lin, Qin, Zhang and Zhang, "Efficient Bitruss Decomposition for
// Large-scale Bipartite Graphs", 2020).
//
// That paper also lists each edge's blooms. Here a wedge is two places in its middle's list, so a
// triangular table for each middle gives its bloom. No such lists are needed.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dense/edge_graph.hpp"
#include "dense/peeling_queue.hpp"
#include "dense/vertex_tally.hpp"

namespace sgrapp {

class BloomIndex {
public:
    // The index takes from 4 to 16 bytes for each.
    static uint64_t wedges_of(const Lists &lists);

    // `graph` has all of its edges, has under 2^31 wedges, and must outlive this.
    explicit BloomIndex(EdgeGraph &graph);

    // Removes the edges that were just taken from `queue`, and lowers the support of the rest.
    void remove(std::span<const uint32_t> edges, PeelingQueue<uint32_t> &queue);

private:
    // A bloom is one cell that heads it, and then a cell for each wedge.
    union Cell {
        struct {
            uint32_t size;
            uint32_t losses;  // The wedges that the present removal takes.
        } head;
        struct {
            uint32_t first_edge;
            uint32_t second_edge;
        } wedge;
    };

    template <class Visit>
    void for_each_middle(uint32_t start, Visit visit) const;
    void note_losses_at(uint32_t entry);
    static void prefetch_bloom(const Cell *bloom);
    static void shrink_bloom(Cell *bloom, PeelingQueue<uint32_t> &queue);

    EdgeGraph &graph_;
    std::vector<uint32_t> starts_of_middle_;  // How many of its neighbours are busier than it.
    std::vector<uint32_t> table_of_middle_;   // Where its table is in blooms_of_wedges_.
    Scratch scratch_;
    Array<uint32_t> blooms_of_wedges_;  // The place of each one's head, or 0 for a lone wedge.
    Array<Cell> cells_;
    std::vector<uint32_t> blooms_at_entry_;
    std::vector<uint32_t> losing_blooms_;
};

}  // namespace sgrapp
