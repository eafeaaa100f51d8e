#include "workload.hpp"

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <random>

namespace {

// The time is the last of three or four columns. gzip passes plain text through.
Rows read_rows(const std::string &path) {
    setenv("SGRAPP_BENCH_FILE", path.c_str(), 1);
    std::FILE *pipe = popen("gzip -dcf <\"$SGRAPP_BENCH_FILE\"", "r");
    std::vector<std::array<uint64_t, 3>> lines;
    for (char line[256]; pipe && std::fgets(line, sizeof line, pipe);) {
        uint64_t fields[4];
        const int count = std::sscanf(line, "%" SCNu64 " %" SCNu64 " %" SCNu64 " %" SCNu64,
                                      &fields[0], &fields[1], &fields[2], &fields[3]);
        if (count >= 3) lines.push_back({fields[0], fields[1], fields[count - 1]});
    }
    if (!pipe || pclose(pipe) != 0 || lines.empty()) {
        std::fprintf(stderr, "%s has no rows of `left right time`\n", path.c_str());
        std::exit(1);
    }
    std::ranges::stable_sort(lines, {},
                             [](const auto &line) { return static_cast<int64_t>(line[2]); });
    Rows rows;
    for (const auto [left, right, time] : lines) rows.add(left, right, static_cast<int64_t>(time));
    return rows;
}

using EdgeAt = std::function<std::pair<uint64_t, uint64_t>(uint64_t)>;

Workload shape(const char *name, uint64_t edges, const EdgeAt &edge_at) {
    return {name, [=] {
                Rows rows;
                for (uint64_t at = 0; at < edges; ++at)
                    rows.add(edge_at(at).first, edge_at(at).second, static_cast<int64_t>(at));
                return rows;
            }};
}

// The left side grows with the stream, so that a window's work stays the same.
Workload ratings(const char *name, uint64_t edges, uint64_t id_factor, int64_t time_factor) {
    return {name, [=] {
                std::mt19937_64 random(1);
                Rows rows;
                for (uint64_t at = 0; at < edges; ++at)
                    rows.add(at / 50 * id_factor, random() % (random() % 2000 + 1) * id_factor,
                             static_cast<int64_t>(at) * time_factor);
                return rows;
            }};
}

}  // namespace

void Rows::add(uint64_t left, uint64_t right, int64_t time, bool deletes) {
    lefts.push_back(left);
    rights.push_back(right);
    times.push_back(time);
    ops.push_back(deletes);
}

Rows skewed(uint64_t edges, uint64_t vertices) {
    std::mt19937_64 random(1);
    const auto vertex = [&] {
        const uint64_t bound = random() % vertices + 1;
        return random() % bound;
    };
    Rows rows;
    for (uint64_t at = 0; at < edges; ++at) {
        const uint64_t left = vertex();
        rows.add(left, vertex(), static_cast<int64_t>(at));
    }
    return rows;
}

std::vector<Workload> streams(const std::vector<std::string> &files) {
    std::vector<Workload> all = {{"generated", [] { return skewed(1000000, 10000); }}};
    const char *variable = std::getenv("SGRAPP_DATA_DIR");
    const std::filesystem::path data = variable ? variable : "../shared/data";
    for (const auto &[name, file] :
         {std::pair("ml100k", "ml-100k/u.data"), {"rails", "rails.tsv.gz"}}) {
        const std::string path = data / file;
        if (std::filesystem::exists(path)) {
            all.push_back({name, [path] { return read_rows(path); }});
        } else {
            std::fprintf(stderr, "Skipped %s: there is no %s\n", name, path.c_str());
        }
    }
    for (const std::string &path : files)
        all.push_back({std::filesystem::path(path).stem(), [path] { return read_rows(path); }});
    return all;
}

Workload lengthened(const Workload &stream, uint64_t records) {
    return {stream.name + "_" + std::to_string(records / 1000000) + "M", [=] {
                const Rows once = stream.make();
                const uint64_t lefts = std::ranges::max(once.lefts) + 1;
                const int64_t period = once.times.back() - once.times.front() + 1;
                Rows rows;
                for (uint64_t copy = 0; copy < records / once.size(); ++copy)
                    for (size_t at = 0; at < once.size(); ++at)
                        rows.add(once.lefts[at] + copy * lefts, once.rights[at],
                                 once.times[at] + static_cast<int64_t>(copy) * period);
                return rows;
            }};
}

std::vector<Workload> shapes(uint64_t edges) {
    using Pair = std::pair<uint64_t, uint64_t>;
    return {
        shape("star", edges, [](uint64_t at) { return Pair(0, at); }),
        shape("k2n", edges, [](uint64_t at) { return Pair(at % 2, at / 2); }),
        shape("two_stars", edges, [](uint64_t at) { return at % 2 ? Pair(0, at) : Pair(at, 0); }),
        shape("k2n_and_kn2", edges,
              [](uint64_t at) {
                  return at % 4 < 2 ? Pair(at % 2, 2 + at / 4) : Pair(2 + at / 4, at % 2);
              }),
        shape("matching", edges, [](uint64_t at) { return Pair(at, at); }),
        shape("one_edge", edges, [](uint64_t) { return Pair(1, 1); }),
        ratings("one_timestamp", edges, 1, 0),
        ratings("consecutive_ids", edges, 1, 1),
        ratings("strided_ids", edges, uint64_t{1} << 32, 1),
        ratings("scattered_ids", edges, 0x9e3779b97f4a7c15, 1),
    };
}
