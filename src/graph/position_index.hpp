// Finds a neighbour's position in one long list, without reading through the list.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "graph/index_table.hpp"

namespace sgrapp {

// Linear probing over slots that hold only a position. It covers the first entries of the list, and
// takes in later ones only when it is next asked, so appending to the list costs nothing here.
class PositionIndex {
public:
    using List = std::span<const uint32_t>;

    size_t bytes() const { return bytes_of(slots_); }

    // Must come before find() and remove() whenever the list has grown.
    void cover(List list) {
        if (4 * (used_ + list.size() - covered_) > 3 * slots_.size()) {
            LargeVector<uint32_t>(std::bit_ceil(list.size() + list.size() / 2), kAbsent)
                .swap(slots_);
            used_ = 0;
            covered_ = 0;
        }
        for (; covered_ < list.size(); ++covered_) {
            size_t slot = home(list[covered_]);
            while (slots_[slot] < kRemoved) slot = next(slot);
            used_ += slots_[slot] == kAbsent;
            slots_[slot] = covered_;
        }
    }

    // kAbsent if it is not in the list.
    uint32_t find(List list, uint32_t value) const { return slots_[slot_of(list, value)]; }

    // Comes just before the list's last entry is moved to `position`, in the place of the one
    // there.
    void remove(List list, uint32_t position) noexcept {
        const size_t of_last = slot_of(list, list.back());
        const size_t of_removed = slot_of(list, list[position]);
        slots_[of_last] = position;
        slots_[of_removed] = kRemoved;
        --covered_;
    }

    // Comes just before the list's last entry is dropped.
    void pop(List list) noexcept {
        if (covered_ == list.size()) remove(list, covered_ - 1);
    }

private:
    // A search goes on past this, and a new entry may take its slot.
    static constexpr uint32_t kRemoved = kAbsent - 1;

    size_t home(uint32_t value) const { return (hash_(value) >> 32) * slots_.size() >> 32; }
    size_t next(size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

    size_t slot_of(List list, uint32_t value) const {
        size_t slot = home(value);
        while (slots_[slot] == kRemoved || (slots_[slot] != kAbsent && list[slots_[slot]] != value))
            slot = next(slot);
        return slot;
    }

    LargeVector<uint32_t> slots_;
    size_t used_ = 0;  // Slots that are not kAbsent.
    uint32_t covered_ = 0;
    TableHash hash_;
};

}  // namespace sgrapp
