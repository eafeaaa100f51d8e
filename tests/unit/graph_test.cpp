// Whole graphs, and the tables that hold edges.
#include <gtest/gtest.h>

#include <cmath>

#include "count/live_count.hpp"
#include "count/pair_table.hpp"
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

std::vector<std::pair<Edge, uint64_t>> listed(const std::vector<Vertex> &vertices) {
    std::vector<std::pair<Edge, uint64_t>> list(vertices.size());
    for (size_t at = 0; at < list.size(); ++at)
        list[at] = {{vertices[at].id, vertices[at].id}, vertices[at].butterflies};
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
            EXPECT_EQ(listed(graph.vertices(side, SIZE_MAX, count)), top);
            top.resize(3);
            EXPECT_EQ(listed(graph.vertices(side, 3, count)), top);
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

void expect_equal_indexes_for_equal_ids_alone(Ids all, const Ends &ends) {
    std::vector<uint64_t> ids(ends.bound);
    ends.for_each_id(all, [&](uint32_t index, uint64_t id) { ids.at(index) = id; });
    std::vector<bool> is_used(ends.bound);
    for (size_t at = 0; at < all.size(); ++at) {
        ASSERT_EQ(ids.at(ends.indexes[at]), all[at]);
        is_used[ends.indexes[at]] = true;
    }
    std::vector<uint64_t> used;
    for (size_t index = 0; index < ids.size(); ++index)
        if (is_used[index]) used.push_back(ids[index]);
    std::sort(used.begin(), used.end());
    EXPECT_EQ(std::adjacent_find(used.begin(), used.end()), used.end());
}

TEST(Numbering, GivesEqualIndexesToEqualIdsAlone) {
    for (const size_t size : {1, 50, 70000, 600000}) {
        for (const uint64_t stride : {uint64_t{1}, uint64_t{1} << 40, kGolden}) {
            const Columns c(skewed_stream(size, size, size, 1, stride));
            Scratch scratch;
            expect_equal_indexes_for_equal_ids_alone(
                c.lefts, number_edges(c.lefts, c.rights, scratch)[kLeft]);
        }
    }
}

TEST(Numbering, TakesCloseIdsAroundAnyPowerOfTwo) {
    constexpr size_t kRecords = 3000;
    for (const uint64_t middle : {0ULL, 2600ULL, 1ULL << 31, 1ULL << 32, 7ULL << 31, 1ULL << 63}) {
        for (const uint64_t right_ids : {10, 5000}) {
            Columns c(skewed_stream(middle, kRecords, 5000, right_ids));
            for (uint64_t &id : c.lefts) id += middle - 2500;
            Scratch scratch;
            const NumberedEdges edges = number_edges(c.lefts, c.rights, scratch);
            expect_equal_indexes_for_equal_ids_alone(c.lefts, edges[kLeft]);
            expect_equal_indexes_for_equal_ids_alone(c.rights, edges[kRight]);
            EXPECT_LE(edges[kLeft].bound + edges[kRight].bound, 2 * kRecords);
        }
    }
}

std::optional<uint64_t> by_pair_table(const Stream &stream) {
    const Columns c(stream);
    Scratch scratch;
    return count_by_pair_table(number_edges(c.lefts, c.rights, scratch), scratch);
}

// With few tags, a pair's count passes the 256 that a cell holds many times over.
TEST(PairTable, AgreesWithTheVerifierOnEitherSideAndWithRepeats) {
    for (const uint64_t tags : {2, 5, 40, 300}) {
        Stream stream = tagged_stream(tags, 4000, tags);
        for (Record &record : stream) std::swap(record.edge.left, record.edge.right);
        const uint64_t expected = plain_count(edges_of(stream));
        EXPECT_EQ(by_pair_table(stream), expected) << tags;
        EXPECT_EQ(by_pair_table(tagged_stream(tags, 4000, tags)), expected) << tags;
    }
}

TEST(PairTable, DeclinesALightVertexThatComesBackAndAHub) {
    Stream comes_back = tagged_stream(1, 4000, 40), hub = comes_back;
    append(comes_back, {comes_back[0].edge.left, 39});
    for (uint64_t at = 0; at < 3000; ++at) append(hub, {4001, at % 40});
    EXPECT_EQ(by_pair_table(comes_back), std::nullopt);
    EXPECT_EQ(by_pair_table(hub), std::nullopt);
}

TEST(Adjacency, RecordsInOrderOfEitherSideGiveTheSameCount) {
    Stream stream = skewed_stream(3, 80000, 300, 3000);
    const uint64_t expected = count_at_once(stream);
    for (const Side side : {kLeft, kRight}) {
        std::ranges::stable_sort(stream, {}, [&](const Record &at) { return at.edge[side]; });
        for (const uint32_t threads : {1, 2}) {
            WholeGraph graph(SGRAPP_KERNEL_BEST, threads);
            push(graph, stream);
            EXPECT_EQ(graph.stats().butterflies, expected);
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
