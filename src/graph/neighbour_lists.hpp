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

    // Fetches what a push() to each of `vertices` will use. Some of them may be kAbsent.
    [[gnu::always_inline]] void prefetch(std::span<const uint32_t> vertices) const {
        if (pool_.empty()) return;
        const auto last = static_cast<uint32_t>(lists_.size() - 1);
        for (const uint32_t vertex : vertices) {
            const List list = lists_[std::min(vertex, last)];
            const uint32_t *const entries = pool_.data() + size_t{list.pooled} * list.at;
            __builtin_prefetch(entries - list.pooled);
            __builtin_prefetch(entries + list.degree);
        }
    }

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

    // The pool is a row of blocks. Each holds a vertex, a capacity, and then that many entries of
    // the vertex's list. These say how far before the list the first two stand.
    static constexpr uint32_t kOwner = 2;
    static constexpr uint32_t kCapacity = 1;

    // Reading a list of this length takes about as long as inserting an ordinary edge. A longer one
    // gets an index when it is first searched, and loses it when it is down to half.
    static constexpr uint32_t kLongList = 512;
    static constexpr uint32_t kShortList = kLongList / 2;

    PositionIndex *index_of(uint32_t vertex) const noexcept;
    void pop_from_index(uint32_t vertex) noexcept;
    void drop_index(uint32_t vertex) const noexcept;

    void grow(uint32_t vertex);
    void compact() noexcept;

    LargeVector<List> lists_;
    LargeVector<uint32_t> pool_;
    size_t abandoned_ = 0;  // Words of the blocks that lists have outgrown. Their owner is kAbsent.

    // A cache, by vertex.
    mutable std::unordered_map<uint32_t, PositionIndex> indexes_;
    mutable size_t index_bytes_ = 0;
};

}  // namespace sgrapp
