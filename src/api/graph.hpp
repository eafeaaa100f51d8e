#pragma once

#include <array>
#include <vector>

#include "api/boundary.hpp"
#include "count/whole_graph.hpp"
#include "dense/groups.hpp"
#include "dense/pairs.hpp"
#include "runtime/progress.hpp"
#include "sample/rates.hpp"

struct sgrapp_graph {
    sgrapp::WholeGraph graph;
    sgrapp::Rates rates = {};  // Below 1 if the graph is a counter's sample.
    sgrapp::Progress progress = {};

    // What was found last.
    std::vector<sgrapp::Pair> pairs = {};
    std::vector<sgrapp::Group> groups = {};

    const char *error = "";
    std::array<char, 128> error_text = {};  // For a cause that has a figure in it.
};

namespace sgrapp {

// For a call whose progress can be asked for.
template <class Call>
sgrapp_status with_progress(sgrapp_graph *graph, Call call) noexcept {
    return guarded_on(graph, [&] {
        graph->progress.set(0, 1);
        call();
        graph->progress.set(1, 1);
    });
}

// `rights` is null for vertices.
inline void write_supports(const std::vector<Support> &supports, uint64_t *lefts, uint64_t *rights,
                           uint64_t *figures) {
    for (size_t at = 0; at < supports.size(); ++at) {
        lefts[at] = supports[at].edge.left;
        if (rights) rights[at] = supports[at].edge.right;
        figures[at] = supports[at].butterflies;
    }
}

}  // namespace sgrapp
