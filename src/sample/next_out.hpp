// The kept edges that a sample will turn away next, the greatest rank first.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "graph/hash.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

// An edge's place in the order of sampling: its hash and then its left id, which no two share.
using Rank = uint128;
inline constexpr Rank kAboveAll = ~Rank{0};

constexpr Rank make_rank(uint64_t hash, uint64_t left) { return Rank{hash} << 64 | left; }
constexpr uint64_t hash_of(Rank rank) { return static_cast<uint64_t>(rank >> 64); }

// A heap of the whole sample would miss the cache at every level. This holds only the edges above a
// cutoff, which one pass gathers and sorts, and a small heap of those that have arrived since.
// It also holds edges that have left, so the sample checks each one that it is given.
//
// To hash the whole sample in each pass would cost more than all the rest. So the pass reads only
// each edge's level: its hash, rounded down to a floating-point number of 16 bits.
class NextOut {
public:
    struct Entry {
        uint64_t hash;
        uint64_t left;
        uint32_t place;

        Rank rank() const { return make_rank(hash, left); }
        bool operator<(const Entry &other) const { return rank() < other.rank(); }
    };

    bool empty() const { return sorted_.empty() && arrived_.empty(); }
    size_t bytes() const { return bytes_of(sorted_, arrived_, levels_); }

    // After this, gather() of that many edges cannot fail.
    void reserve(size_t edges);

    // `kept` is the whole sample, all below `ceiling`.
    void gather(const Records &kept, EdgeHash hash, Rank ceiling);

    // Must follow each edge that comes to a place.
    void note(Rank rank, uint32_t place) noexcept {
        if (place < levels_.size()) levels_[place] = level_of(hash_of(rank));
        if (rank >= cutoff_) note_above_cutoff(rank, place);
    }

    // Must follow any other move of the edges.
    void forget_places() noexcept;

    const Entry &top() const { return top_has_arrived() ? arrived_.front() : sorted_.back(); }
    void pop() noexcept {
        if (top_has_arrived()) {
            pop_arrived();
        } else {
            sorted_.pop_back();
        }
    }

    // The place of an edge that will soon be on top, to fetch ahead of time.
    uint32_t upcoming() const { return sorted_.size() > 8 ? sorted_[sorted_.size() - 8].place : 0; }

private:
    // The place of the hash's highest set bit, and then the ten bits that follow it.
    static uint16_t level_of(uint64_t hash) {
        const int zeros = std::countl_zero(hash | 1);
        return static_cast<uint16_t>((63 - zeros) << 10 | (hash << zeros >> 53 & 1023));
    }

    bool top_has_arrived() const {
        return !arrived_.empty() && (sorted_.empty() || sorted_.back() < arrived_.front());
    }

    void note_above_cutoff(Rank rank, uint32_t place) noexcept;
    void pop_arrived() noexcept;
    void clear() noexcept;
    void collect(const Records &kept, EdgeHash hash);
    void keep_upper_half() noexcept;
    void sort_arrived(Rank ceiling);

    LargeVector<Entry> sorted_;
    LargeVector<Entry> arrived_;
    LargeVector<uint16_t> levels_;  // By place. Empty until the first pass.
    Rank cutoff_ = kAboveAll;
};

}  // namespace sgrapp
