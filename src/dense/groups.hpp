// Nearly complete blocks that the degrees of their vertices do not explain.
#pragma once

#include <sgrapp_dense.h>

#include <vector>

#include "count/workspace.hpp"
#include "graph/ordered_graph.hpp"
#include "runtime/progress.hpp"

namespace sgrapp {

struct Group {
    sgrapp_group figures;
    VertexIds ids;  // In rising order.
};

// The best `top`, the best first. Refuses rules that are out of range.
std::vector<Group> find_groups(const OrderedGraph &graph, const sgrapp_group_rules &rules,
                               size_t top, Workspace &workspace, Progress &progress);

}  // namespace sgrapp
