// Whole graphs, and the tables that hold edges.
#include <gtest/gtest.h>

#include <cmath>

#include "count/live_count.hpp"
#include "count/whole_graph.hpp"
#include "graph/numbering.hpp"
#include "graph/text_id.hpp"
#include "subject.hpp"

namespace sgrapp::test {
namespace {

void push(WholeGraph &graph, const Stream &stream) {
    const Columns c(stream);
    graph.push({c.lefts.data(), c.rights.data(), nullptr, c.ops.data(), stream.size()});
}

std::vector<std::pair<Edge, uint64_t>> listed(const std::vector<Support> &supports) {
    std::vector<std::pair<Edge, uint64_t>> list(supports.size());
    for (size_t at = 0; at < list.size(); ++at)
        list[at] = {supports[at].edge, supports[at].butterflies};
    return list;
}

std::vector<std::pair<Edge, uint64_t>> largest_first(const std::map<Edge, uint64_t> &supports) {
    std::vector<std::pair<Edge, uint64_t>> list(supports.begin(), supports.end());
    std::ranges::stable_sort(list, std::greater{}, &std::pair<Edge, uint64_t>::second);
    return list;
}

TEST(WholeGraph, BicliqueHasItsClosedForms) {
    WholeGraph graph(SGRAPP_KERNEL_BEST, 1);
    EXPECT_TRUE(std::isnan(graph.stats().clustering));
    push(graph, biclique(5, 7, UINT64_MAX - 3));
    push(graph, biclique(5, 7, UINT64_MAX - 3));
    const sgrapp_stats stats = graph.stats();
    EXPECT_EQ(std::tuple(stats.records, stats.left_vertices, stats.right_vertices, stats.edges),
              std::tuple(70, 5, 7, 35));
    EXPECT_EQ(stats.butterflies, pairs(5) * pairs(7));
    EXPECT_EQ(stats.three_paths, 5U * 4 * 7 * 6);
    EXPECT_EQ(stats.clustering, 1);
}

TEST(WholeGraph, SupportAgreesWithTheVerifierUnderTheCallersIds) {
    for (uint64_t seed = 0; seed < 12; ++seed) {
        const Stream stream = untidy_stream(seed, 1500, 20 << seed % 6, seed % 3 ? 5 : 0);
        WholeGraph graph(SGRAPP_KERNEL_BEST, 1);
        push(graph, stream);
        const auto expected = plain_support(edges_of(stream));
        size_t count = 0;
        EXPECT_EQ(listed(graph.edge_support(SIZE_MAX, count)), largest_first(expected));
        EXPECT_EQ(count, expected.size());
        for (const Side side : {kLeft, kRight}) {
            std::map<Edge, uint64_t> of_vertex;
            for (const auto &[edge, butterflies] : expected)
                of_vertex[{edge[side], edge[side]}] += butterflies;
            for (auto &[vertex, twice] : of_vertex) twice /= 2;
            auto top = largest_first(of_vertex);
            EXPECT_EQ(listed(graph.vertex_support(side, SIZE_MAX, count)), top);
            top.resize(3);
            EXPECT_EQ(listed(graph.vertex_support(side, 3, count)), top);
            EXPECT_EQ(count, of_vertex.size());
        }
    }
}

TEST(WholeGraph, LongRunsOfRepeatsChangeNothing) {
    WholeGraph graph(SGRAPP_KERNEL_BEST, 1);
    const Stream block = biclique(300, 200, 7);
    for (int copy = 0; copy < 75; ++copy) push(graph, block);
    EXPECT_EQ(graph.stats().butterflies, pairs(300) * pairs(200));
}

TEST(Threads, GiveTheResultsOfOne) {
    for (const uint64_t vertices : {1500, 40000}) {
        const Stream stream =
            skewed_stream(vertices, 150000, vertices, vertices, vertices % 7 * kGolden);
        WholeGraph one(SGRAPP_KERNEL_BEST, 1), three(SGRAPP_KERNEL_BEST, 3);
        push(one, stream);
        push(three, stream);
        size_t count = 0;
        EXPECT_GT(one.stats().butterflies, 0U);
        EXPECT_EQ(three.stats().butterflies, one.stats().butterflies);
        EXPECT_EQ(listed(three.edge_support(5000, count)), listed(one.edge_support(5000, count)));

        const Settings settings{.window = 70000, .max_edges = 100000};
        EXPECT_EQ(text_of(Subject(settings, {.threads = 3}).push(stream).close().reports()),
                  text_of(Subject(settings).push(stream).close().reports()));
    }
}

// A count that was quadratic in a hub's degree would take hours here.
TEST(Hubs, OnBothSidesAreCountedWholeAndInWindows) {
    constexpr uint64_t kLeaves = 100000;
    Stream stream;
    for (uint64_t leaf = 2; leaf < kLeaves + 2; ++leaf)
        for (const Edge edge : {Edge{0, leaf}, {1, leaf}, {leaf, 0}, {leaf, 1}})
            append(stream, edge);
    EXPECT_EQ(count_at_once(stream), 2 * pairs(kLeaves));
    EXPECT_EQ(Subject({.method = SGRAPP_METHOD_EXACT}).push(stream).query().exact,
              2 * pairs(kLeaves));
}

TEST(LiveCount, AHubGivesUpItsEdgesInAnyOrder) {
    Workspace workspace;
    LiveCount live(workspace);
    Stream stream = biclique(2, 5000);
    for (const Record &record : stream) live.insert(record.edge);
    Random random(1);
    shuffle(stream, random);
    uint64_t shared = 5000;
    for (const auto &[edge, time, deletes] : stream) {
        ASSERT_TRUE(live.erase(edge));
        shared -= live.contains({1 - edge.left, edge.right});
        ASSERT_EQ(live.butterflies(), pairs(shared));
    }
    EXPECT_EQ(live.edges(), 0U);
}

TEST(Numbering, GivesEqualIndexesToEqualIdsAlone) {
    for (const size_t size : {1, 50, 70000, 600000}) {
        for (const uint64_t stride : {uint64_t{1}, uint64_t{1} << 40, kGolden}) {
            const Columns c(skewed_stream(size, size, size, 1, stride));
            Scratch scratch;
            std::vector<uint32_t> indexes(size);
            std::vector<std::optional<uint64_t>> ids(number_ids(c.lefts, indexes, scratch));
            for (size_t at = 0; at < size; ++at) {
                ASSERT_EQ(ids.at(indexes[at]).value_or(c.lefts[at]), c.lefts[at]);
                ids[indexes[at]] = c.lefts[at];
            }
            std::erase(ids, std::nullopt);
            std::sort(ids.begin(), ids.end());
            EXPECT_EQ(std::adjacent_find(ids.begin(), ids.end()), ids.end());
        }
    }
}

TEST(IndexTable, AgreesWithAMap) {
    IndexTable<uint64_t> table;
    std::map<uint64_t, uint32_t> expected;
    Random random(2);
    for (int step = 0; step < 20000; ++step) {
        const uint64_t key = random.below(700) << 32;
        const auto known = expected.find(key);
        ASSERT_EQ(table.find(key), known == expected.end() ? kAbsent : known->second);
        if (known == expected.end()) {
            table.reserve();
            expected[key] = table.add(key);
        } else {
            table.erase(known->second);
            expected.erase(known);
        }
    }
    EXPECT_LE(table.bound(), 700U);
}

// The best that a caller can do is to learn one table's key, which tells nothing of another's.
TEST(TableHash, IdsThatCollideInOneTableSpreadInTheNext) {
    const auto hashes = std::make_unique<std::array<TableHash, 2>>();
    std::array<int, 256> buckets{};
    for (uint64_t id = 0, found = 0; found < 4096; ++id) {
        if ((*hashes)[0](id) >> 56 != 0) continue;
        ++buckets[(*hashes)[1](id) >> 56];
        ++found;
    }
    EXPECT_LT(std::ranges::max(buckets), 64);  // The mean is 16.
}

TEST(TextId, APlainIntegerIsItself) {
    const std::pair<const char *, uint64_t> cases[] = {{"0", 0},
                                                       {"0.0", 0},
                                                       {" 17850.0\r\n", 17850},
                                                       {"-1", UINT64_MAX},
                                                       {"18446744073709551615", UINT64_MAX},
                                                       {"-9223372036854775808", uint64_t{1} << 63}};
    for (const auto &[text, id] : cases) EXPECT_EQ(text_id(text), id) << text;
}

TEST(TextId, OtherSpellingsAreOtherIds) {
    std::set<uint64_t> ids;
    for (const char *text :
         {"7", "007", "+7", "7.00", "7.", "7e0", "0", "-0", "", ".0", "-", "a", "A",
          "18446744073709551616", "18446744073709551623", "-9223372036854775809",
          "9223372036854775807", "a long id, part 1", "a long id, part 2"})
        EXPECT_TRUE(ids.insert(text_id(text)).second) << text;
    EXPECT_NE(text_id("a"), text_id(std::string_view("a\0", 2)));
    EXPECT_EQ(text_id(" a\t"), text_id("a"));
}

}  // namespace
}  // namespace sgrapp::test
