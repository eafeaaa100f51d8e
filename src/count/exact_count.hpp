// The exact count of a graph that changes, in whichever of two forms suits how often it is asked.
// - Flat, the graph is a plain set of edges. A change is quick, and each answer is a recount.
// - Live, it is a LiveCount. A change is several times as slow, and an answer counts only the
//   changes since the last one.
// It starts flat, and changes its form only once the other form would have paid for the move.
#pragma once

#include <cstdint>
#include <optional>

#include "codec/packing.hpp"
#include "count/live_count.hpp"
#include "graph/kept_edges.hpp"

namespace sgrapp {

// A call that throws changes neither the graph nor any later answer.
class ExactCount {
public:
    // `usual_most` is as for KeptEdges.
    explicit ExactCount(Workspace &workspace, size_t usual_most = kMostEdges)
        : workspace_(workspace), flat_(usual_most) {}

    size_t edges() const { return live_ ? live_->edges() : flat_.size(); }
    size_t bytes() const { return flat_.bytes() + (live_ ? live_->bytes() : 0); }
    bool is_live() const { return live_.has_value(); }

    // The inserts and deletes so far that changed the graph.
    uint64_t changes() const { return changes_; }

    template <class Visit>
    void for_each_edge(Visit visit) const {
        if (live_) live_->for_each_edge(visit);
        for (size_t place = 0; place < flat_.size(); ++place) visit(flat_[place]);
    }

    // Takes records from `taken` on, and stops at one that would add an edge past `most_edges`.
    void add(const Records &records, size_t &taken, size_t most_edges = SIZE_MAX);

    // Returns false if the edge would be past `most_edges`.
    bool insert(Edge edge, size_t most_edges = SIZE_MAX);

    uint64_t butterflies();

    // Makes the graph flat. The caller may move the edges away, and must then drop this object.
    KeptEdges &flatten();

    // Frees the room of the edges and vertices that have gone.
    void shrink();

    void save(Packer &packer) const;
    void load(Unpacker &unpacker, uint64_t most_edges);

private:
    void add_flat(const Records &records, size_t &taken, size_t most_edges);
    void add_live(const Records &records, size_t &taken, size_t most_edges);
    bool should_go_live();
    void go_live();
    uint64_t recount();

    Workspace &workspace_;
    KeptEdges flat_;  // Empty while the graph is live.
    std::optional<LiveCount> live_;
    uint64_t changes_ = 0;

    uint64_t answer_ = 0;             // The last answer,
    uint64_t changes_at_answer_ = 0;  // and the changes at that time.
    uint64_t missed_saving_ = 0;      // Of the live form, in edges recounted.
};

}  // namespace sgrapp
