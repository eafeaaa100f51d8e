// A graph beside shuffles of it that keep every degree.
#pragma once

#include <sgrapp_chance.h>

#include <vector>

#include "count/workspace.hpp"
#include "graph/ordered_graph.hpp"
#include "runtime/progress.hpp"

namespace sgrapp {

// In rising order.
std::vector<Edge> shuffled_edges(const OrderedGraph &graph, uint64_t seed, Workspace &workspace);

// Refuses a number of shuffles that is out of range.
sgrapp_chance test_against_chance(const OrderedGraph &graph, uint64_t shuffles, uint64_t seed,
                                  Workspace &workspace, Progress &progress);

}  // namespace sgrapp
