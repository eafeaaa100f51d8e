#include "graph/neighbour_lists.hpp"

#include <algorithm>
#include <cstring>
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

uint32_t roomy_capacity(uint32_t degree) { return degree + degree / 2 + 3; }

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

// Moves the list to a larger block at the end of the pool.
void NeighbourLists::grow(uint32_t vertex) {
    const uint32_t capacity = roomy_capacity(degree(vertex));
    if (3 * abandoned_ > pool_.size()) compact();
    const size_t at = pool_.size() + kOwner;
    if (at + capacity > UINT32_MAX) throw std::bad_alloc();
    make_room(pool_, kOwner + capacity);
    pool_.resize(at + capacity);
    pool_[at - kOwner] = vertex;
    pool_[at - kCapacity] = capacity;
    std::ranges::copy((*this)[vertex], pool_.data() + at);

    List &list = lists_[vertex];
    if (list.pooled) {
        pool_[list.at - kOwner] = kAbsent;
        abandoned_ += kOwner + pool_[list.at - kCapacity];
    }
    list.at = static_cast<uint32_t>(at);
    list.pooled = 1;
}

// Slides the blocks down over the abandoned ones, and over the room that deletes have left. It
// stays within the pool, because new pages cost several times as much as the copying does.
void NeighbourLists::compact() noexcept {
    uint32_t *const pool = pool_.data();
    size_t end = 0;
    for (size_t at = kOwner, next = 0; at < pool_.size(); at = next) {
        const uint32_t vertex = pool[at - kOwner];
        next = at + pool[at - kCapacity] + kOwner;
        if (vertex == kAbsent) continue;
        List &list = lists_[vertex];
        if (list.degree <= 1) {
            list.at = pool[at];
            list.pooled = 0;
            continue;
        }
        const uint32_t capacity = std::min(pool[at - kCapacity], roomy_capacity(list.degree));
        list.at = static_cast<uint32_t>(end + kOwner);
        pool[list.at - kOwner] = vertex;
        pool[list.at - kCapacity] = capacity;
        std::memmove(pool + list.at, pool + at, list.degree * sizeof(uint32_t));
        end = list.at + capacity;
    }
    pool_.resize(end);
    abandoned_ = 0;
}

}  // namespace sgrapp
