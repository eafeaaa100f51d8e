#include "graph/neighbour_lists.hpp"

#include <algorithm>
#include <new>

namespace sgrapp {
namespace {

// With no early exit, the compiler turns this into vector comparisons.
bool holds(std::span<const uint32_t> list, uint32_t value) {
    uint32_t found = 0;
    for (const uint32_t entry : list) found |= entry == value;
    return found != 0;
}

// `value` must be there.
size_t position(std::span<const uint32_t> list, uint32_t value) {
    constexpr size_t kStep = 32;
    size_t from = 0;
    while (from + kStep < list.size() && !holds(list.subspan(from, kStep), value)) from += kStep;
    while (list[from] != value) ++from;
    return from;
}

uint32_t compact_capacity(uint32_t degree) { return degree + degree / 4 + 1; }

}  // namespace

bool NeighbourLists::contains(uint32_t vertex, uint32_t neighbour) const noexcept {
    const auto list = (*this)[vertex];
    const PositionIndex *const index = index_of(vertex);
    return index ? index->find(list, neighbour) != kAbsent : holds(list, neighbour);
}

void NeighbourLists::remove(uint32_t vertex, uint32_t neighbour) noexcept {
    const auto neighbours = (*this)[vertex];
    List &list = lists_[vertex];
    if (PositionIndex *const index = index_of(vertex)) {
        const uint32_t at = index->find(neighbours, neighbour);
        index->remove(neighbours, at);
        pool_[list.at + at] = neighbours.back();
    } else if (list.pooled) {
        pool_[list.at + position(neighbours, neighbour)] = neighbours.back();
    }
    --list.degree;
    if (list.degree == kShortList) drop_index(vertex);
}

// An index that covers the whole list. Null if the list is short, or if there is no memory for one.
PositionIndex *NeighbourLists::index_of(uint32_t vertex) const noexcept {
    if (degree(vertex) <= kShortList) return nullptr;
    if (degree(vertex) <= kLongList && !indexes_.contains(vertex)) return nullptr;
    try {
        PositionIndex &index = indexes_[vertex];
        const size_t before = index.bytes();
        index.cover((*this)[vertex]);
        index_bytes_ += index.bytes() - before;
        return &index;
    } catch (const std::bad_alloc &) {
        drop_index(vertex);
        return nullptr;
    }
}

void NeighbourLists::pop_from_index(uint32_t vertex) noexcept {
    const auto found = indexes_.find(vertex);
    if (found == indexes_.end()) return;
    found->second.pop((*this)[vertex]);
    if (degree(vertex) - 1 == kShortList) drop_index(vertex);
}

void NeighbourLists::drop_index(uint32_t vertex) const noexcept {
    const auto found = indexes_.find(vertex);
    if (found == indexes_.end()) return;
    index_bytes_ -= found->second.bytes();
    indexes_.erase(found);
}

void NeighbourLists::grow(uint32_t vertex) {
    const uint32_t capacity = degree(vertex) + degree(vertex) / 2 + 3;
    if (pool_.capacity() - pool_.size() < kCapacity + capacity) compact(kCapacity + capacity);
    move_to(pool_, vertex, capacity);
}

// The new pool has room for as much again, which pays for this copy.
void NeighbourLists::compact(size_t spare) {
    size_t used = 0;
    for (const List &list : lists_)
        if (list.degree > 1) used += kCapacity + compact_capacity(list.degree);
    LargeVector<uint32_t> pool;
    pool.reserve(std::min<size_t>(2 * used + spare + lists_.size() / 4, UINT32_MAX));
    for (uint32_t vertex = 0; vertex < lists_.size(); ++vertex) {
        List &list = lists_[vertex];
        if (list.degree > 1) {
            move_to(pool, vertex, compact_capacity(list.degree));
        } else if (list.pooled) {
            list.at = pool_[list.at];
            list.pooled = 0;
        }
    }
    pool_.swap(pool);
}

void NeighbourLists::move_to(LargeVector<uint32_t> &pool, uint32_t vertex,
                             uint32_t capacity) noexcept {
    const size_t at = pool.size() + kCapacity;
    pool.resize(at + capacity);
    pool[at - kCapacity] = capacity;
    std::ranges::copy((*this)[vertex], pool.data() + at);
    lists_[vertex].at = static_cast<uint32_t>(at);
    lists_[vertex].pooled = 1;
}

}  // namespace sgrapp
