#include "analysis/chance.hpp"

#include "api/graph.hpp"

using namespace sgrapp;

sgrapp_status sgrapp_graph_shuffle(sgrapp_graph *graph, uint64_t seed, uint64_t *lefts,
                                   uint64_t *rights, size_t capacity, size_t *count) {
    return guarded_on(graph, [&] {
        require_arrays(capacity, lefts, rights);
        size_t &edges = output(count);
        if (capacity == 0) {
            graph->graph.edge_support(0, edges);
            return;
        }
        const std::vector<Edge> all =
            shuffled_edges(graph->graph.ordered(), seed, graph->graph.workspace());
        edges = all.size();
        for (const Edge edge : std::span(all).first(std::min(capacity, edges))) {
            *lefts++ = edge.left;
            *rights++ = edge.right;
        }
    });
}

sgrapp_status sgrapp_graph_chance(sgrapp_graph *graph, uint64_t shuffles, uint64_t seed,
                                  sgrapp_chance *chance) {
    return with_progress(graph, [&] {
        const SizedOutput result(chance);
        result.set(test_against_chance(graph->graph.ordered(), shuffles, seed,
                                       graph->graph.workspace(), graph->progress));
    });
}
