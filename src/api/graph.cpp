#include "api/boundary.hpp"
#include "api/options.hpp"
#include "count/whole_graph.hpp"

using namespace sgrapp;

struct sgrapp_graph {
    WholeGraph graph;
    const char *error = "";
};

sgrapp_status sgrapp_graph_create(const sgrapp_options *options, sgrapp_graph **graph) {
    return guarded([&] {
        sgrapp_graph *&made = output(graph);
        const Host host = or_defaults(options).host;
        made = new sgrapp_graph{{host.kernel, host.threads}};
    });
}

void sgrapp_graph_destroy(sgrapp_graph *graph) { delete graph; }

const char *sgrapp_graph_error(const sgrapp_graph *graph) { return error_of(graph); }

sgrapp_status sgrapp_graph_push_edges(sgrapp_graph *graph, const uint64_t *lefts,
                                      const uint64_t *rights, size_t count) {
    return guarded_on(graph, [&] {
        require_arrays(count, lefts, rights);
        graph->graph.push({lefts, rights, nullptr, nullptr, count});
    });
}

sgrapp_status sgrapp_graph_push_records(sgrapp_graph *graph, const uint64_t *lefts,
                                        const uint64_t *rights, const uint8_t *ops, size_t count) {
    return guarded_on(graph, [&] {
        require_arrays(count, lefts, rights);
        require_ops(ops, count);
        graph->graph.push({lefts, rights, nullptr, ops, count});
    });
}

sgrapp_status sgrapp_graph_stats(sgrapp_graph *graph, sgrapp_stats *stats) {
    return guarded_on(graph, [&] { SizedOutput(stats).set(graph->graph.stats()); });
}

sgrapp_status sgrapp_graph_vertex_support(sgrapp_graph *graph, sgrapp_side side, uint64_t *ids,
                                          uint64_t *butterflies, size_t capacity, size_t *count) {
    return guarded_on(graph, [&] {
        require(side == SGRAPP_SIDE_LEFT || side == SGRAPP_SIDE_RIGHT, "the side is unknown");
        require_arrays(capacity, ids, butterflies);
        const Side chosen = side == SGRAPP_SIDE_LEFT ? kLeft : kRight;
        for (const Support &support :
             graph->graph.vertex_support(chosen, capacity, output(count))) {
            *ids++ = support.edge[chosen];
            *butterflies++ = support.butterflies;
        }
    });
}

sgrapp_status sgrapp_graph_edge_support(sgrapp_graph *graph, uint64_t *lefts, uint64_t *rights,
                                        uint64_t *butterflies, size_t capacity, size_t *count) {
    return guarded_on(graph, [&] {
        require_arrays(capacity, lefts, rights, butterflies);
        for (const Support &support : graph->graph.edge_support(capacity, output(count))) {
            *lefts++ = support.edge.left;
            *rights++ = support.edge.right;
            *butterflies++ = support.butterflies;
        }
    });
}
