// Counting for the dense part of a core. A block of rows, as many as a vector has bits, is laid
// out as one bitset per column, and one pass over the edges compares every row with all of it.
#pragma once

#include <cstdint>
#include <span>

#include "count/core.hpp"

namespace sgrapp {

// The butterflies with a row before `rows`, which is a whole number of blocks or all of them.
uint64_t count_by_sweeps(const Core &core, uint32_t rows, Workspace &workspace);

// The butterflies of each edge, in the core's order.
Array<uint32_t> support_by_sweeps(const Core &core, Workspace &workspace);

}  // namespace sgrapp
