#include "workload.hpp"

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <random>

namespace {

using Line = std::vector<uint64_t>;
using Triple = std::array<uint64_t, 3>;  // Left, right and time.

// Calls visit(line) with the first numbers of each line. gzip passes plain text through.
void for_each_line(const std::string &path, const std::function<void(const Line &)> &visit) {
    setenv("SGRAPP_BENCH_FILE", path.c_str(), 1);
    std::FILE *pipe = popen("gzip -dcf <\"$SGRAPP_BENCH_FILE\"", "r");
    Line line;
    for (char text[256]; pipe && std::fgets(text, sizeof text, pipe);) {
        line.resize(4);
        const int count = std::sscanf(text, "%" SCNu64 " %" SCNu64 " %" SCNu64 " %" SCNu64,
                                      line.data(), &line[1], &line[2], &line[3]);
        line.resize(std::max(count, 0));
        if (!line.empty()) visit(line);
    }
    if (!pipe || pclose(pipe) != 0) {
        std::fprintf(stderr, "%s cannot be read\n", path.c_str());
        std::exit(1);
    }
}

Rows in_time_order(std::vector<Triple> triples) {
    std::ranges::stable_sort(triples, {},
                             [](const Triple &triple) { return static_cast<int64_t>(triple[2]); });
    Rows rows;
    for (const auto [left, right, time] : triples)
        rows.add(left, right, static_cast<int64_t>(time));
    return rows;
}

// The time is the last of three or four columns.
Rows read_rows(const std::string &path) {
    std::vector<Triple> triples;
    for_each_line(path, [&](const Line &line) {
        if (line.size() >= 3) triples.push_back({line[0], line[1], line.back()});
    });
    if (triples.empty()) {
        std::fprintf(stderr, "%s has no rows of `left right time`\n", path.c_str());
        std::exit(1);
    }
    return in_time_order(std::move(triples));
}

// ScHoLP keeps sets in three lists: their sizes, their members and their times. A set is a left
// vertex, and its members are right ones.
Rows read_sets(const std::string &times_path) {
    const std::string stem = times_path.substr(0, times_path.rfind("times"));
    const auto list = [&stem](const std::string &name) {
        Line numbers;
        for_each_line(stem + name + ".txt.gz",
                      [&](const Line &line) { numbers.push_back(line[0]); });
        return numbers;
    };
    const Line sizes = list("nverts"), members = list("simplices"), times = list("times");
    std::vector<Triple> triples;
    for (uint64_t set = 0; set < sizes.size(); ++set)
        for (uint64_t member = 0; member < sizes[set]; ++member)
            triples.push_back({set, members.at(triples.size()), times.at(set)});
    return in_time_order(std::move(triples));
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
    struct Known {
        const char *name;
        const char *file;
        Rows (*read)(const std::string &path);
    };
    for (const auto &[name, file, read] : {
             Known{"ml100k", "ml-100k/u.data", read_rows},
             Known{"rails", "rails.tsv.gz", read_rows},
             Known{"ubuntu", "scholp/tags-ask-ubuntu-times.txt.gz", read_sets},
             Known{"bills", "scholp/congress-bills-times.txt.gz", read_sets},
         }) {
        const std::string path = data / file;
        if (std::filesystem::exists(path)) {
            all.push_back({name, [path, read = read] { return read(path); }});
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
