// A graph that a caller builds up and then asks for exact figures, under the caller's own ids.
#pragma once

#include <sgrapp.h>

#include <array>
#include <cstdint>
#include <vector>

#include "count/workspace.hpp"
#include "graph/adjacency.hpp"
#include "graph/record_log.hpp"

namespace sgrapp {

// A vertex or an edge, with the butterflies that it is in. A vertex's id stands for both ends.
struct Support {
    Edge edge;
    uint64_t butterflies;
};

// The id of each index, by side.
using VertexIds = std::array<std::vector<uint64_t>, 2>;

class WholeGraph {
public:
    WholeGraph(sgrapp_kernel kernel, uint32_t threads) : workspace_(kernel, threads) {}

    void push(const Records &records);

    sgrapp_stats stats();

    // The first `most`, by falling butterflies and then by id. Each sets `count` to how many
    // there are.
    std::vector<Support> vertex_support(Side side, size_t most, size_t &count);
    std::vector<Support> edge_support(size_t most, size_t &count);

private:
    Adjacency adjacency(VertexIds *ids = nullptr);
    void drop_repeats();

    Workspace workspace_;
    RecordLog log_;
    uint64_t records_ = 0;
    size_t distinct_ = 0;  // When repeats were last dropped.
};

}  // namespace sgrapp
