// The pairs of one side with the most neighbours in common, found without the projection.
#pragma once

#include <sgrapp_dense.h>

#include <cstdint>
#include <vector>

#include "count/workspace.hpp"
#include "graph/ordered_graph.hpp"
#include "runtime/progress.hpp"

namespace sgrapp {

struct Pair {
    uint64_t first;  // The lesser id.
    uint64_t second;
    uint32_t shared;
    uint32_t degrees[2];

    double jaccard() const;
    double cosine() const;
};

struct PairQuery {
    Side side;
    sgrapp_rank rank;
    uint64_t min_shared;
    size_t top;
    size_t most_pairs = SGRAPP_MOST_PAIRS;
};

// Thrown if the answer would have more than the query's most_pairs.
struct TooManyPairs {
    uint64_t min_shared_that_fits;  // The least one.
};

// The best first.
std::vector<Pair> find_pairs(OrderedGraph graph, const PairQuery &query, const Workspace &workspace,
                             Progress &progress);

}  // namespace sgrapp
