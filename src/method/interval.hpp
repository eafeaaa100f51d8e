// From a sample of edges to an estimate of the whole, with a 95% interval.
#pragma once

#include "count/workspace.hpp"
#include "method/estimate.hpp"

namespace sgrapp {

// Each edge of the graph is among these, on its own, with probability `rate`.
Estimate estimate_from_sample(Ids lefts, Ids rights, double rate, Workspace &workspace);

}  // namespace sgrapp
