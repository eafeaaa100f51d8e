// A growing graph that says, for one edge at a time, how many butterflies that edge would close.
//
// It begins by counting around each edge. If one side is small, and that work has paid for it, it
// builds a table of how many neighbours each pair on that side shares. An edge from u to v on the
// small side then closes the sum of v's entries with each of u's neighbours.
#pragma once

#include <cstdint>
#include <optional>

#include "count/local_count.hpp"
#include "count/workspace.hpp"
#include "graph/dynamic_graph.hpp"

namespace sgrapp {

// A call that throws changes neither the graph nor any later answer.
class ClosingGraph {
public:
    explicit ClosingGraph(Workspace &workspace) : workspace_(&workspace) {}

    size_t edges() const { return graph_.edges(); }
    size_t bytes() const { return graph_.bytes() + local_.bytes() + bytes_of(shared_); }

    bool has_table() const { return table_side_.has_value(); }

    // The calls below take an edge's link, which holds until the next insert.
    Link find(Edge edge) const { return graph_.find(edge); }
    bool contains(Link link) const { return graph_.contains(link); }

    // These two are for an absent edge.
    uint64_t closed_by(Link link);
    void insert(Edge edge, Link link);

    // Counts the whole graph.
    uint64_t butterflies() const;

    template <class Visit>
    void for_each_edge(Visit visit) const {
        graph_.for_each_link([&](Link link) { visit(graph_.edge_of(link)); });
    }

    // Frees all but the graph.
    void release_caches() noexcept;

private:
    uint64_t closed_locally(Link link);
    void consider_table();
    void build_table(Side side);
    void add_to_table(Link link);
    bool table_fits(Side side) const;

    Workspace *workspace_;
    DynamicGraph graph_;

    LocalCount local_;
    uint64_t local_answers_ = 0;
    uint64_t steps_at_next_look_ = 0;  // When to consider a table again.

    std::optional<Side> table_side_;
    LargeVector<uint32_t> shared_;  // The table, as a triangle: a row for each vertex.
};

}  // namespace sgrapp
