// A graph that takes inserts and deletes, as the neighbour lists of both sides.
#pragma once

#include <array>
#include <cstdint>

#include "graph/adjacency.hpp"
#include "graph/index_table.hpp"
#include "graph/neighbour_lists.hpp"
#include "graph/records.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {

// An edge's two vertex indexes, by side.
using Link = std::array<uint32_t, 2>;

// There is no table of edges: a repeat is found in the shorter of its two lists, which costs less
// than counting a new edge's butterflies does, and saves a third of the memory.
class DynamicGraph {
public:
    size_t edges() const { return edges_; }
    size_t bytes() const;

    // Every index of the side is below this.
    uint32_t bound(Side side) const { return ids_[side].bound(); }
    const NeighbourLists &lists(Side side) const { return lists_[side]; }

    // An end that is no vertex is kAbsent.
    Link find(Edge edge) const {
        return {ids_[kLeft].find(edge.left), ids_[kRight].find(edge.right)};
    }

    // Calls visit(edge, link) for edge_of(0) to edge_of(count - 1). `link` is
    // what find() gives, and visit() may insert the edge. This is quicker than one edge at a time,
    // since it reads ahead.
    template <class EdgeOf, class Visit>
    void for_each_found(size_t count, EdgeOf edge_of, Visit visit) const {
        constexpr size_t kAtOnce = 64;
        uint32_t guesses[2][kAtOnce];
        for (size_t from = 0; from < count; from += kAtOnce) {
            const size_t size = std::min(kAtOnce, count - from);
            for (const Side side : {kLeft, kRight}) {
                const std::span vertices(guesses[side], size);
                ids_[side].guess(vertices, [&](size_t at) { return edge_of(from + at)[side]; });
                lists_[side].prefetch(vertices);
            }
            for (size_t at = 0; at < size; ++at) {
                const Edge edge = edge_of(from + at);
                Link link{guesses[kLeft][at], guesses[kRight][at]};
                for (const Side side : {kLeft, kRight})
                    if (link[side] == kAbsent) link[side] = ids_[side].find(edge[side]);
                visit(edge, link);
            }
        }
    }

    bool contains(Link link) const {
        if (link[kLeft] == kAbsent || link[kRight] == kAbsent) return false;
        const bool by_left =
            lists_[kLeft].degree(link[kLeft]) < lists_[kRight].degree(link[kRight]);
        const Side side = by_left ? kLeft : kRight;
        return lists_[side].contains(link[side], link[opposite(side)]);
    }

    // Adds an absent edge, for which find() gave `link`, or throws and changes nothing.
    Link insert(Edge edge, Link link) {
        require_edges_fit(edges_ + 1);
        for (const Side side : {kLeft, kRight}) {
            if (link[side] == kAbsent) {
                ids_[side].reserve();
                lists_[side].reserve_vertex(bound(side));
            } else {
                lists_[side].reserve_neighbour(link[side]);
            }
        }
        for (const Side side : {kLeft, kRight})
            if (link[side] == kAbsent) link[side] = ids_[side].add(edge[side]);
        redo(link);
        return link;
    }

    // Removes a present edge. Its ends keep their indexes until forget_if_isolated().
    void erase(Link link) noexcept;
    void forget_if_isolated(Side side, uint32_t vertex) noexcept {
        if (lists_[side].degree(vertex) == 0) ids_[side].erase(vertex);
    }

    // Takes back the latest insert. Edges taken back can then be redone in any order.
    void undo(Link link) noexcept {
        for (const Side side : {kLeft, kRight}) lists_[side].pop(link[side]);
        --edges_;
    }
    void redo(Link link) noexcept {
        for (const Side side : {kLeft, kRight}) lists_[side].push(link[side], link[opposite(side)]);
        ++edges_;
    }

    SideDegrees degrees(Scratch &scratch) const;
    Adjacency adjacency(Scratch &scratch) const;

    Edge edge_of(Link link) const {
        return {ids_[kLeft].key(link[kLeft]), ids_[kRight].key(link[kRight])};
    }

    template <class Visit>
    void for_each_link(Visit visit) const {
        for (uint32_t left = 0; left < bound(kLeft); ++left)
            for (const uint32_t right : lists_[kLeft][left]) visit(Link{left, right});
    }

    // Visits each edge, after freeing all that it does not need for that.
    template <class Visit>
    void drain(Visit visit) && {
        for (auto &ids : ids_) ids.release_slots();
        lists_[kRight] = {};
        for_each_link([&](Link link) { visit(edge_of(link)); });
    }

private:
    std::array<IndexTable<uint64_t>, 2> ids_;
    std::array<NeighbourLists, 2> lists_;
    size_t edges_ = 0;
};

}  // namespace sgrapp
