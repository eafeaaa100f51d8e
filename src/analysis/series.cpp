// Counts that are followed edge by edge: the paper's eager model.
#include <algorithm>

#include "analysis/degrees.hpp"
#include "analysis/studies.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {
namespace {

using Prefixes = std::span<const uint64_t>;

std::vector<uint64_t> arrived(const Arrivals &arrivals, Prefixes prefixes) {
    std::vector<uint64_t> values;
    values.reserve(prefixes.size());
    for (const uint64_t prefix : prefixes) values.push_back(arrivals.within(prefix));
    return values;
}

std::vector<uint64_t> follow_hubs(const History &history, Prefixes prefixes, Side side,
                                  uint64_t (Degrees::*figure)() const) {
    Degrees degrees(history, side);
    std::vector<uint64_t> values = arrived(history.edges, prefixes);
    size_t added = 0;
    for (uint64_t &value : values) {
        while (added < value) degrees.add_edge(history.links[added++][side]);
        value = (degrees.*figure)();
    }
    return values;
}

}  // namespace

std::vector<uint64_t> series_at(const History &history, sgrapp_series series, Prefixes prefixes,
                                Workspace &workspace) {
    require(std::is_sorted(prefixes.begin(), prefixes.end()), "the numbers of records fall");
    if (!prefixes.empty()) history.require_prefix(prefixes.back());
    switch (series) {
        case SGRAPP_SERIES_EDGES: return arrived(history.edges, prefixes);
        case SGRAPP_SERIES_TIMESTAMPS: return arrived(history.timestamps, prefixes);
        case SGRAPP_SERIES_BUTTERFLIES:
            return butterflies_after(history, arrived(history.edges, prefixes), workspace);
        case SGRAPP_SERIES_LEFT_VERTICES: return arrived(history.vertices[kLeft], prefixes);
        case SGRAPP_SERIES_RIGHT_VERTICES: return arrived(history.vertices[kRight], prefixes);
        case SGRAPP_SERIES_LEFT_HUBS: return follow_hubs(history, prefixes, kLeft, &Degrees::hubs);
        case SGRAPP_SERIES_RIGHT_HUBS:
            return follow_hubs(history, prefixes, kRight, &Degrees::hubs);
        case SGRAPP_SERIES_LEFT_HUB_EDGES:
            return follow_hubs(history, prefixes, kLeft, &Degrees::hub_edges);
        case SGRAPP_SERIES_RIGHT_HUB_EDGES:
            return follow_hubs(history, prefixes, kRight, &Degrees::hub_edges);
    }
    throw Refusal(SGRAPP_ERROR_ARGUMENT, "the series is unknown");
}

}  // namespace sgrapp
