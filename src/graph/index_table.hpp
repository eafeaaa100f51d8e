// Gives each key (an id or an edge) a small index that is its own until it is erased.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "graph/hash.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

inline constexpr uint32_t kAbsent = UINT32_MAX;

// Linear probing over slots that hold only an index, at most half of them in use.
template <class Key>
class IndexTable {
public:
    size_t size() const { return size_; }
    size_t bytes() const { return bytes_of(keys_, slots_); }

    // Every index is below this. Erased ones are used again, so it follows the peak size.
    uint32_t bound() const { return static_cast<uint32_t>(keys_.size()); }

    const Key &key(uint32_t index) const { return keys_[index]; }
    bool in_use(uint32_t index) const { return find(keys_[index]) == index; }

    uint32_t find(const Key &key) const { return size_ ? slots_[slot_of(key)] : kAbsent; }

    [[gnu::always_inline]] void prefetch(const Key &key) const {
        __builtin_prefetch(slots_.data() + home(key));
    }

    // Finds many keys at once, but misses those that are not in their first slot, for which it
    // gives kAbsent. It has no branch to mispredict, so its reads from memory overlap.
    template <class KeyOf>
    void guess(std::span<uint32_t> indexes, KeyOf key_of) const {
        if (size_ == 0) {
            std::ranges::fill(indexes, kAbsent);
            return;
        }
        for (size_t at = 0; at < indexes.size(); ++at) indexes[at] = slots_[home(key_of(at))];
        const uint32_t last = bound() - 1;
        for (size_t at = 0; at < indexes.size(); ++at) {
            const bool is_other = keys_[std::min(indexes[at], last)] != key_of(at);
            indexes[at] |= 0 - uint32_t{is_other};
        }
    }

    // After this, `more` calls of add() cannot fail.
    void reserve(size_t more = 1) {
        if (size_ + more > keys_.size()) make_room(keys_, size_ + more - keys_.size());
        if (2 * (size_ + more) > slots_.size()) rehash(std::bit_ceil(2 * (size_ + more)));
    }

    // `key` must be absent, with room reserved.
    uint32_t add(const Key &key) noexcept {
        uint32_t index = first_free_;
        if (index == kAbsent) {
            index = bound();
            keys_.push_back(key);
        } else {
            std::memcpy(&first_free_, &keys_[index], sizeof first_free_);
            keys_[index] = key;
        }
        slots_[slot_of(key)] = index;
        ++size_;
        return index;
    }

    // Closes the gap by moving later keys back (Knuth's Algorithm 6.4R), so no tombstone is left.
    void erase(uint32_t index) noexcept {
        size_t gap = slot_of(keys_[index]);
        for (size_t slot = next(gap); slots_[slot] != kAbsent; slot = next(slot)) {
            if (distance(home(keys_[slots_[slot]]), slot) < distance(gap, slot)) continue;
            slots_[gap] = slots_[slot];
            gap = slot;
        }
        slots_[gap] = kAbsent;
        std::memcpy(&keys_[index], &first_free_, sizeof first_free_);
        first_free_ = index;
        --size_;
    }

    // Costs no more than the keys that it held did: a table that has become too large is freed.
    void clear() noexcept {
        if (size_ == 0 && keys_.empty()) return;
        if (slots_.size() > 64 * keys_.size()) release(keys_, slots_);
        keys_.clear();
        std::fill(slots_.begin(), slots_.end(), kAbsent);
        size_ = 0;
        first_free_ = kAbsent;
    }

    // Afterwards only key() may be called.
    void release_slots() noexcept { release(slots_); }

    // In an order that differs from run to run.
    template <class Visit>
    void for_each_index(Visit visit) const {
        for (const uint32_t index : slots_)
            if (index != kAbsent) visit(index);
    }

private:
    size_t home(const Key &key) const { return hash_(key) >> shift_; }
    size_t next(size_t slot) const { return (slot + 1) & (slots_.size() - 1); }
    size_t distance(size_t from, size_t to) const { return (to - from) & (slots_.size() - 1); }

    size_t slot_of(const Key &key) const {
        size_t slot = home(key);
        while (slots_[slot] != kAbsent && keys_[slots_[slot]] != key) slot = next(slot);
        return slot;
    }

    void rehash(size_t slots) {
        LargeVector<uint32_t> old(slots, kAbsent);
        slots_.swap(old);
        shift_ = 64 - std::countr_zero(slots);
        const auto place = [&](uint32_t index) {
            size_t slot = home(keys_[index]);
            while (slots_[slot] != kAbsent) slot = next(slot);
            slots_[slot] = index;
        };
        if (size_ == keys_.size()) {
            // The oldest keys tend to be the most sought, so they get the first choice of slots.
            for (uint32_t index = 0; index < size_; ++index) place(index);
        } else {
            for (const uint32_t index : old)
                if (index != kAbsent) place(index);
        }
    }

    LargeVector<Key> keys_;  // An erased key's bytes hold the next free index.
    LargeVector<uint32_t> slots_;
    size_t size_ = 0;
    uint32_t first_free_ = kAbsent;
    int shift_ = 63;
    TableHash hash_;
};

}  // namespace sgrapp
