#include "graph/neighbour_lists.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

// With no early exit, the compiler turns this into vector comparisons.
bool holds(std::span<const uint32_t> list, uint32_t value) {
    uint32_t found = 0;
    for (const uint32_t entry : list) found |= entry == value;
    return found != 0;
}

// Searches outwards from `near`. Edges tend to leave in the order that they came, or its reverse,
// so a hub's next removal is close to its last.
size_t position(std::span<const uint32_t> list, uint32_t value, size_t near) {
    constexpr size_t kStep = 64;
    size_t below = std::min(near, list.size()) / kStep * kStep, above = below;
    for (bool upwards = true;; upwards = !upwards) {
        if (upwards ? above >= list.size() : below == 0) continue;
        const size_t from = upwards ? above : below - kStep;
        below = std::min(below, from);
        above = std::max(above, from + kStep);
        const auto step = list.subspan(from, std::min(kStep, list.size() - from));
        if (holds(step, value))
            return from + (std::find(step.begin(), step.end(), value) - step.begin());
    }
}

uint32_t compact_capacity(uint32_t degree) { return degree + degree / 4 + 1; }

}  // namespace

bool NeighbourLists::contains(uint32_t vertex, uint32_t neighbour) const {
    return holds((*this)[vertex], neighbour);
}

void NeighbourLists::remove(uint32_t vertex, uint32_t neighbour) noexcept {
    List &list = lists_[vertex];
    if (list.pooled) {
        const auto at = static_cast<uint32_t>(position((*this)[vertex], neighbour, last_removal_));
        pool_[list.at + at] = pool_[list.at + list.degree - 1];
        if (list.degree > 1024) last_removal_ = at;
    }
    --list.degree;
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
