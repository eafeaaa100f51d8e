// The streams that the benchmarks run on.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

struct Rows {
    std::vector<uint64_t> lefts;
    std::vector<uint64_t> rights;
    std::vector<int64_t> times;
    std::vector<uint8_t> ops;

    size_t size() const { return times.size(); }
    void add(uint64_t left, uint64_t right, int64_t time = 0, bool deletes = false);
};

struct Workload {
    std::string name;
    std::function<Rows()> make;
};

// A generated stream, then each real one that is there: MovieLens 100K and Rails in
// SGRAPP_DATA_DIR, and any files of `left right time` rows.
std::vector<Workload> streams(const std::vector<std::string> &files);

// The stream again and again to about `records`, with new left vertices and the same right ones.
Workload lengthened(const Workload &stream, uint64_t records);

// Graphs that make careless counters quadratic, with about `edges` edges.
std::vector<Workload> shapes(uint64_t edges);

// `edges` edges among `vertices` on each side, the low ids the likeliest, each at its own time.
Rows skewed(uint64_t edges, uint64_t vertices);
