// Tip numbers (Sariyüce and Pinar, 2018).
#pragma once

#include <vector>

#include "count/support.hpp"
#include "graph/ordered_graph.hpp"
#include "runtime/progress.hpp"

namespace sgrapp {

// Each vertex of `side`, with its tip number in the place of its support.
std::vector<Support> tip_numbers(OrderedGraph graph, Side side, Workspace &workspace,
                                 Progress &progress);

}  // namespace sgrapp
