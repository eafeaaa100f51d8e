// The neighbours of one side's vertices, as lists that grow and shrink within one pool.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "graph/position_index.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

class NeighbourLists {
public:
    uint32_t degree(uint32_t vertex) const { return lists_[vertex].degree; }

    std::span<const uint32_t> operator[](uint32_t vertex) const {
        const List &list = lists_[vertex];
        return {list.pooled ? pool_.data() + list.at : &list.at, list.degree};
    }

    bool contains(uint32_t vertex, uint32_t neighbour) const noexcept;
    size_t bytes() const { return bytes_of(lists_, pool_) + index_bytes_; }

    // After this, `vertex` has a list.
    void reserve_vertex(uint32_t vertex) {
        if (vertex == lists_.size()) lists_.emplace_back();
    }

    // After this, one push() to `vertex` cannot fail. Other lists may lose their spare room.
    void reserve_neighbour(uint32_t vertex) {
        const List &list = lists_[vertex];
        if (list.degree == (list.pooled ? pool_[list.at - kCapacity] : 1)) grow(vertex);
    }

    void push(uint32_t vertex, uint32_t neighbour) noexcept {
        List &list = lists_[vertex];
        (list.pooled ? pool_[list.at + list.degree] : list.at) = neighbour;
        ++list.degree;
    }

    // Undoes the latest push(), and keeps its room.
    void pop(uint32_t vertex) noexcept {
        if (degree(vertex) > kShortList) pop_from_index(vertex);
        --lists_[vertex].degree;
    }

    // `neighbour` must be there. The order of the rest changes.
    void remove(uint32_t vertex, uint32_t neighbour) noexcept;

private:
    // Most vertices of a sparse graph have one neighbour, which `at` holds in place of an offset.
    struct List {
        uint32_t degree : 31 = 0;
        uint32_t pooled : 1 = 0;
        uint32_t at = 0;
    };

    // A pooled list's capacity stands this far before it.
    static constexpr uint32_t kCapacity = 1;

    // Reading a list of this length takes about as long as inserting an ordinary edge. A longer one
    // gets an index when it is first searched, and loses it when it is down to half.
    static constexpr uint32_t kLongList = 512;
    static constexpr uint32_t kShortList = kLongList / 2;

    PositionIndex *index_of(uint32_t vertex) const noexcept;
    void pop_from_index(uint32_t vertex) noexcept;
    void drop_index(uint32_t vertex) const noexcept;

    void grow(uint32_t vertex);
    void compact(size_t spare);
    void move_to(LargeVector<uint32_t> &pool, uint32_t vertex, uint32_t capacity) noexcept;

    LargeVector<List> lists_;
    LargeVector<uint32_t> pool_;  // A list that outgrows its place leaves it until compact().

    // A cache, by vertex.
    mutable std::unordered_map<uint32_t, PositionIndex> indexes_;
    mutable size_t index_bytes_ = 0;
};

}  // namespace sgrapp
