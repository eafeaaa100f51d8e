// The exact count of a graph that changes.
//
// Inserts go into the graph at once and are counted when the total is asked for, together with the
// others of their vertex. If following the changes has cost as much as a recount would, the total
// is given up until it is next asked for. So an answer costs at most about twice the better way.
#pragma once

#include <cstdint>

#include "codec/packing.hpp"
#include "count/local_count.hpp"
#include "count/workspace.hpp"
#include "graph/dynamic_graph.hpp"

namespace sgrapp {

// A call that throws changes neither the graph nor any later answer.
class LiveCount {
public:
    explicit LiveCount(Workspace &workspace) : workspace_(&workspace) {}

    const DynamicGraph &graph() const { return graph_; }
    DynamicGraph take_graph() && { return std::move(graph_); }
    size_t edges() const { return graph_.edges(); }
    size_t bytes() const { return graph_.bytes() + local_.bytes() + bytes_of(uncounted_); }
    bool contains(Edge edge) const { return graph_.contains(graph_.find(edge)); }

    // Each returns whether the graph changed.
    bool insert(Edge edge);
    bool erase(Edge edge) noexcept;
    bool apply(Edge edge, bool deletes) { return deletes ? erase(edge) : insert(edge); }

    uint64_t butterflies();

    // The butterflies that an absent edge would add.
    uint64_t closed_by(Edge edge);

    // Inserts an absent edge for which closed_by() has just given `closed`.
    void insert_counted(Edge edge, uint64_t closed);

    // Frees all but the graph.
    void give_up_total() noexcept;

    void save(Packer &packer) const;
    void load(Unpacker &unpacker, uint64_t most_edges);

private:
    void count_inserts();
    uint64_t count_group(Side side, uint32_t vertex, std::span<const uint32_t> added);
    uint64_t count_link(Link link);
    Side cheaper_side();
    uint64_t recount_steps() const;
    bool over_budget() const { return local_.steps() - steps_at_answer_ > recount_steps(); }

    Workspace *workspace_;
    DynamicGraph graph_;
    LocalCount local_;             // Knows the graph without the uncounted edges.
    LargeVector<Link> uncounted_;  // In the order of their inserts.
    bool has_total_ = false;
    uint64_t total_ = 0;  // Without the uncounted edges.
    uint64_t steps_at_answer_ = 0;
    double recount_steps_per_edge_ = 0;
};

}  // namespace sgrapp
