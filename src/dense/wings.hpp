// Wing numbers (Sariyüce and Pinar, 2018).
#pragma once

#include <vector>

#include "count/support.hpp"
#include "graph/ordered_graph.hpp"
#include "runtime/progress.hpp"

namespace sgrapp {

// An index of this many wedges takes at most 1 GiB.
inline constexpr uint64_t kMostIndexedWedges = uint64_t{1} << 26;

// Each edge, with its wing number in the place of its support.
std::vector<Support> wing_numbers(OrderedGraph graph, Workspace &workspace, Progress &progress,
                                  uint64_t most_indexed_wedges = kMostIndexedWedges);

}  // namespace sgrapp
