// When each edge, vertex and timestamp of a stream of inserts first came: all that the studies
// need.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "count/butterflies.hpp"
#include "graph/dynamic_graph.hpp"
#include "graph/records.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {

// The first records of some things, in order: their places in the stream, and their times.
struct Arrivals {
    std::vector<uint32_t> places;
    std::vector<int64_t> times;

    size_t size() const { return places.size(); }

    // How many came within the first `records`.
    size_t within(uint64_t records) const;
};

struct History {
    explicit History(const Records &stream);

    void require_prefix(uint64_t prefix) const {
        require(prefix <= records, "the stream does not have that many records");
    }

    std::span<const Link> links_within(uint64_t prefix) const {
        return std::span(links).first(edges.within(prefix));
    }

    uint64_t records;
    Arrivals edges;
    std::vector<Link> links;           // Of those edges.
    std::array<Arrivals, 2> vertices;  // A vertex's index is its place here.
    Arrivals timestamps;
};

// The library's counters take a vertex's index as its id.
inline Edge as_edge(Link link) { return {link[kLeft], link[kRight]}; }

// The butterflies among those of `links` that `keep` accepts.
template <class Keep>
uint64_t butterflies_among(std::span<const Link> links, Workspace &workspace, Keep keep) {
    std::vector<uint64_t> lefts, rights;
    for (const Link link : links) {
        if (!keep(link)) continue;
        lefts.push_back(link[kLeft]);
        rights.push_back(link[kRight]);
    }
    return count_records(lefts, rights, workspace);
}

}  // namespace sgrapp
