// Plain counts that the fast code is compared with.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "graph/records.hpp"

namespace sgrapp::test {

using EdgeSet = std::set<Edge>;

constexpr uint64_t pairs(uint64_t n) { return n * (n - 1) / 2; }

// Two left vertices with c common neighbours are in C(c, 2) butterflies together.
inline uint64_t plain_count(const EdgeSet &edges) {
    std::map<uint64_t, std::vector<uint64_t>> lefts_of;
    for (const Edge edge : edges) lefts_of[edge.right].push_back(edge.left);
    std::map<Edge, uint64_t> common;
    uint64_t butterflies = 0;
    for (const auto &[right, lefts] : lefts_of)
        for (size_t a = 0; a < lefts.size(); ++a)
            for (size_t b = 0; b < a; ++b) butterflies += common[{lefts[a], lefts[b]}]++;
    return butterflies;
}

// A butterfly of (u, v) is a path v, w, x, u.
inline std::map<Edge, uint64_t> plain_support(const EdgeSet &edges) {
    std::map<uint64_t, std::vector<uint64_t>> lefts_of, rights_of;
    for (const Edge edge : edges) {
        lefts_of[edge.right].push_back(edge.left);
        rights_of[edge.left].push_back(edge.right);
    }
    std::map<Edge, uint64_t> support;
    for (const auto &[u, rights] : rights_of) {
        std::map<uint64_t, uint64_t> common;
        for (const uint64_t x : rights)
            for (const uint64_t w : lefts_of[x]) ++common[w];
        for (const uint64_t v : rights) {
            uint64_t &butterflies = support[{u, v}];
            for (const uint64_t w : lefts_of[v]) butterflies += w == u ? 0 : common[w] - 1;
        }
    }
    return support;
}

}  // namespace sgrapp::test
