// The exact count of a graph that changes.
//
// Changes are counted when the total is asked for, together with the others of their vertex. Until
// then an insert is already in the graph, and a deleted edge is still in it but marked. So an edge
// that comes and goes many times is counted at most twice.
//
// If following the changes has cost as much as a recount would, the total is given up until it is
// next asked for. So an answer costs at most about twice the better way.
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

    size_t edges() const { return graph_.edges() - deleted_.size(); }
    size_t bytes() const {
        return graph_.bytes() + local_.bytes() + bytes_of(uncounted_) + deleted_.bytes();
    }
    bool contains(Edge edge) const { return is_present(graph_.find(edge)); }

    // They may still count edges that were lately deleted.
    SideDegrees degrees() const { return graph_.degrees(workspace_->scratch); }

    template <class Visit>
    void for_each_edge(Visit visit) const {
        graph_.for_each_link([&](Link link) {
            if (!is_deleted(link)) visit(graph_.edge_of(link));
        });
    }

    DynamicGraph take_graph() && {
        give_up_total();
        return std::move(graph_);
    }

    // Each returns whether the graph changed.
    bool insert(Edge edge) { return insert(edge, graph_.find(edge)); }
    bool erase(Edge edge) noexcept;
    bool apply(Edge edge, bool deletes) { return deletes ? erase(edge) : insert(edge); }

    // Saves the search for an edge that is known to be absent. There must have been no answer yet.
    void insert_absent(Edge edge) { graph_.insert(edge, graph_.find(edge)); }

    // Inserts the records at `places` from `done` on, which it counts up as it goes.
    void insert_all(const Records &records, std::span<const uint32_t> places, size_t &done);

    uint64_t butterflies();

    // Frees all but the graph.
    void give_up_total() noexcept;

    // Also frees the room of the edges and vertices that have gone.
    void shrink();

    void save(Packer &packer) const;
    void load(Unpacker &unpacker, uint64_t most_edges);

private:
    static uint64_t key_of(Link link) { return uint64_t{link[kLeft]} << 32 | link[kRight]; }
    static Link link_of(uint64_t key) {
        return {static_cast<uint32_t>(key >> 32), static_cast<uint32_t>(key)};
    }

    bool is_deleted(Link link) const { return deleted_.find(key_of(link)) != kAbsent; }
    bool is_present(Link link) const { return graph_.contains(link) && !is_deleted(link); }
    bool insert(Edge edge, Link link);
    void remove(Link link) noexcept;
    void remove_deleted() noexcept;
    void drop_total() noexcept;

    void count_changes();
    void count_inserts();
    void count_deletes();
    uint64_t count_group(Side side, uint32_t vertex, std::span<const uint32_t> added);
    uint64_t recount_steps() const;
    bool over_budget() const { return local_.steps() - steps_at_answer_ > recount_steps(); }

    Workspace *workspace_;
    DynamicGraph graph_;
    LocalCount local_;              // Knows the graph without the uncounted edges.
    LargeVector<Link> uncounted_;   // In the order of their inserts.
    IndexTable<uint64_t> deleted_;  // Links that are still in the graph, by key_of().
    bool has_total_ = false;
    uint64_t total_ = 0;  // Without the uncounted edges, and with the deleted ones.
    uint64_t steps_at_answer_ = 0;
    double recount_steps_per_edge_ = 0;
};

}  // namespace sgrapp
