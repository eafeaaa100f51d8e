// Edges that leave oldest first. Time is counted in panes, since nothing finer ever matters.
#pragma once

#include <cstdint>
#include <optional>

#include "codec/packing.hpp"
#include "graph/index_table.hpp"

namespace sgrapp {

class TimedEdges {
public:
    size_t size() const { return edges_.size(); }
    size_t bytes() const { return edges_.bytes() + bytes_of(panes_, queue_); }

    // Moves a present edge up to `pane`, if that is later. Returns whether it is present.
    bool renew(Edge edge, int64_t pane) noexcept;

    // After this, one add() of an absent edge cannot fail.
    void reserve();
    void add(Edge edge, int64_t pane) noexcept;

    // Returns whether it was present.
    bool erase(Edge edge) noexcept;

    // There must be an edge.
    int64_t oldest_pane() noexcept;
    Edge take_oldest() noexcept;

    // Frees the room of the edges that have gone.
    void shrink();

    // No edge's pane is later.
    int64_t newest_pane() const { return newest_; }

    template <class Visit>
    void for_each_edge(Visit visit) const {
        edges_.for_each_index([&](uint32_t index) { visit(edges_.key(index)); });
    }

    // Panes are written as their distance from `first_pane`, which none is before.
    void save(Packer &packer, int64_t first_pane) const;
    void load(Unpacker &unpacker, int64_t first_pane, uint64_t most_edges);

private:
    struct Entry {
        int64_t pane;
        uint32_t index;

        bool operator<(const Entry &other) const { return pane > other.pane; }
    };

    IndexTable<Edge> edges_;
    LargeVector<int64_t> panes_;  // By index.
    int64_t newest_ = INT64_MIN;

    // A heap, oldest first, with an entry for each edge at its pane or before. Renewing and erasing
    // leave it alone: an entry is checked when it comes to the top.
    LargeVector<Entry> queue_;
};

}  // namespace sgrapp
