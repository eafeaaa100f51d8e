// Exact counts of a graph: the results of the paper's Algorithms 1 and 2, with no butterfly
// enumerated.
#pragma once

#include <cstdint>

#include "count/core.hpp"

namespace sgrapp {

struct Count {
    uint64_t butterflies = 0;
    double nanoseconds = 0;  // What the cost model made of the job; nothing is timed.
};

// Algorithm 1.
Count count_butterflies(const Core &core, Workspace &workspace);

// Algorithm 2: the butterflies of each edge, in the core's order. An edge is in at most one with
// each other edge, so 32 bits hold them.
Array<uint32_t> edge_support(const Core &core, Workspace &workspace);

// Algorithm 1, from raw records.
uint64_t count_records(Ids lefts, Ids rights, Workspace &workspace,
                       Repeats repeats = Repeats::kPossible);

}  // namespace sgrapp
