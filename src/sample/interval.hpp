// From a sample of edges to an estimate of the whole, with a 95% interval.
#pragma once

#include <optional>

#include "count/workspace.hpp"
#include "sample/estimate.hpp"

namespace sgrapp {

struct SampleCount {
    uint64_t edges = 0;
    uint64_t butterflies = 0;
    double clumping = 0;  // The chance that two of its butterflies share an edge, or a little more.
};

// The clumping costs a few times the count and changes slowly, so a known one may stand in.
SampleCount count_sample(Ids lefts, Ids rights, std::optional<double> clumping,
                         Workspace &workspace);

// Each edge of the graph was in the sample, on its own, with probability `rate`.
Estimate scale_up(const SampleCount &count, double rate);

}  // namespace sgrapp
