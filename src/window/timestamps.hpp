// The distinct times of a window, which the paper's Algorithm 3 counts.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/index_table.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

// Times nearly always rise, and then they need no table.
class Timestamps {
public:
    size_t size() const { return rising_count_ + stragglers_.size(); }
    size_t bytes() const { return bytes_of(rising_) + stragglers_.bytes(); }

    // After this, adding times of which at most `distinct` are new cannot fail.
    void reserve(size_t distinct, bool in_order);

    // `in_order` promises that no time is less than one added before it.
    void add(std::span<const int64_t> times, bool in_order) noexcept;

    void clear() noexcept;
    void shrink();
    std::vector<int64_t> sorted() const;

private:
    std::vector<int64_t> rising_;  // Each time that was the greatest so far; then spare room.
    size_t rising_count_ = 0;
    IndexTable<uint64_t> stragglers_;
};

}  // namespace sgrapp
