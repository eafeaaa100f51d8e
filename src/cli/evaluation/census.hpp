// The sizes of a stream. A share on the command line, such as 1%, is a share of one of them.
#pragma once

#include "replay/recording.hpp"

namespace sgrapp::cli {

struct Census {
    uint64_t records = 0;
    uint64_t timestamps = 0;  // Distinct.
    uint64_t edges = 0;       // The most that the graph ever has at once.
    Counts arrivals;          // The places of the inserts that add an edge: all but the repeats.
};

Census take_census(const Recording &stream);

}  // namespace sgrapp::cli
