// The neighbours of one side's heavy vertices as bitsets, kept beside a graph that changes.
#pragma once

#include <cstdint>
#include <span>

#include "graph/index_table.hpp"
#include "graph/neighbour_lists.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

// A cache: a vertex gets its row when it is first wanted, and all rows go when they are too short.
class BitRows {
public:
    size_t words() const { return words_; }
    size_t bytes() const { return bytes_of(storage_, row_of_); }
    const uint64_t *matrix() const { return reinterpret_cast<const uint64_t *>(storage_.data()); }

    // Must come before the calls below whenever the graph has grown.
    void fit(uint32_t neighbours, size_t most_bytes);

    bool can_give_row(uint32_t vertex, size_t degree) const {
        return has_row(vertex) || (degree >= words_ / kWordsPerNeighbour && rows_ < most_rows_);
    }

    // kAbsent if its list is the quicker to read, or there is no room for its row.
    uint32_t row(uint32_t vertex, const NeighbourLists &lists) {
        if (has_row(vertex)) return row_of_[vertex];
        return can_give_row(vertex, lists.degree(vertex)) ? add_row(vertex, lists[vertex])
                                                          : kAbsent;
    }

    // Row 0 belongs to no vertex, and is to be left clear.
    uint64_t *bits(uint32_t row) {
        return reinterpret_cast<uint64_t *>(storage_.data()) + row * words_;
    }

    // Follows an insert or a delete.
    void flip(uint32_t vertex, uint32_t neighbour) noexcept {
        if (has_row(vertex)) bits(row_of_[vertex])[neighbour / 64] ^= bit(neighbour);
    }

    static uint64_t bit(uint32_t index) { return uint64_t{1} << index % 64; }

private:
    static constexpr size_t kWordsPerNeighbour = 4;

    // A row is a whole number of cache lines.
    static constexpr size_t kLineWords = 8;
    struct alignas(64) Line {
        uint64_t words[kLineWords];
    };

    bool has_row(uint32_t vertex) const {
        return vertex < row_of_.size() && row_of_[vertex] != kAbsent;
    }
    uint32_t add_row(uint32_t vertex, std::span<const uint32_t> neighbours);
    void append_clear_row();

    LargeVector<Line> storage_;
    LargeVector<uint32_t> row_of_;
    size_t words_ = 0;
    uint32_t rows_ = 0;
    size_t most_rows_ = 0;
};

}  // namespace sgrapp
