#include "evaluation/census.hpp"

#include <algorithm>
#include <tuple>

namespace sgrapp::cli {
namespace {

uint64_t count_distinct(std::vector<int64_t> times) {
    if (!std::ranges::is_sorted(times)) std::sort(times.begin(), times.end());
    return static_cast<uint64_t>(std::unique(times.begin(), times.end()) - times.begin());
}

// Whether each record adds or removes an edge. A repeat does not, nor a delete of an absent edge.
std::vector<bool> find_changes(const Recording &stream) {
    std::vector<std::tuple<uint64_t, uint64_t, size_t>> by_edge(stream.size());
    for (size_t at = 0; at < stream.size(); ++at)
        by_edge[at] = {stream.lefts[at], stream.rights[at], at};
    std::sort(by_edge.begin(), by_edge.end());

    std::vector<bool> changes(stream.size());
    std::pair<uint64_t, uint64_t> edge;
    bool is_present = false;
    for (const auto &[left, right, at] : by_edge) {
        if (edge != std::pair(left, right)) is_present = false;
        edge = {left, right};
        const bool inserts = stream.ops[at] == SGRAPP_OP_INSERT;
        changes[at] = inserts != is_present;
        is_present = inserts;
    }
    return changes;
}

}  // namespace

Census take_census(const Recording &stream) {
    Census census{stream.size(), count_distinct(stream.times), 0, {}};
    const std::vector<bool> changes = find_changes(stream);
    uint64_t edges = 0;
    for (size_t at = 0; at < stream.size(); ++at) {
        if (!changes[at]) continue;
        if (stream.ops[at] == SGRAPP_OP_DELETE) {
            --edges;
        } else {
            census.arrivals.push_back(at);
            census.edges = std::max(census.edges, ++edges);
        }
    }
    return census;
}

}  // namespace sgrapp::cli
