// A table with a cell for each pair of vertices, laid out as a triangle with a row for each vertex.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sgrapp {

constexpr uint64_t pairs_of(uint64_t count) { return count * (count - 1) / 2; }

// The cell of two different vertices, in either order.
inline size_t place_of_pair(uint32_t a, uint32_t b) {
    // Of std::max and std::min, GCC makes a branch that is mispredicted half of the time.
    const uint32_t swap = (a ^ b) & (0 - uint32_t{a < b});
    return pairs_of(a ^ swap) + (b ^ swap);
}

}  // namespace sgrapp
