// Counting where the columns have few edges each, as in a sample, or among the rows that sweeps
// leave. Each row goes through the lists of its columns, and so finds how many columns it shares
// with each other row. That costs the sum of the columns' squared degrees, but needs no ranking.
//
// A loop over a short list mostly ends with a mispredicted branch. So a fixed number of entries is
// copied from each list to a buffer, whose end then moves on by the list's true length, and one
// long loop counts the buffer.
#pragma once

#include <cstdint>

#include "count/core.hpp"

namespace sgrapp {

// The butterflies among the rows from `first` on. `bounds` is core.column_bounds(first).
uint64_t count_by_light_columns(const Core &core, uint32_t first, Array<uint32_t> bounds,
                                Workspace &workspace);

// The butterflies of each edge, in the core's order.
Array<uint32_t> support_by_light_columns(const Core &core, Workspace &workspace);

}  // namespace sgrapp
