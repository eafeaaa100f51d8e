// Shuffles keep every degree, and reach each graph that has those degrees equally often.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>

#include "asked_graph.hpp"

namespace sgrapp::test {
namespace {

// Four rows of five bits, with degrees 4, 2, 2, 1 and 3, 2, 2, 1, 1.
constexpr uint32_t kTinyGraph = 0b00001'10100'00011'01111;

EdgeSet tiny_edges(uint32_t bits) {
    EdgeSet edges;
    for (uint64_t bit = 0; bit < 20; ++bit)
        if (bits >> bit & 1) edges.insert({bit / 5, bit % 5});
    return edges;
}

Stream stream_of(const EdgeSet &edges) {
    Stream stream;
    for (const Edge edge : edges) append(stream, edge);
    return stream;
}

// Every graph with the degrees of kTinyGraph.
std::vector<EdgeSet> tiny_rewirings() {
    const auto has_the_degrees = [](uint32_t bits) {
        for (uint32_t row = 0b11111; row < 1 << 20; row <<= 5)
            if (std::popcount(bits & row) != std::popcount(kTinyGraph & row)) return false;
        for (uint32_t column = 0b00001'00001'00001'00001; column < 1 << 20; column <<= 1)
            if (std::popcount(bits & column) != std::popcount(kTinyGraph & column)) return false;
        return true;
    };
    std::vector<EdgeSet> all;
    for (uint32_t bits = 0; bits < 1 << 20; ++bits)
        if (has_the_degrees(bits)) all.push_back(tiny_edges(bits));
    return all;
}

TEST(Shuffles, ReachEachRewiringOfATinyGraphEquallyOften) {
    constexpr uint64_t kEach = 60;
    const std::vector<EdgeSet> rewirings = tiny_rewirings();
    AskedGraph graph(stream_of(tiny_edges(kTinyGraph)));
    std::map<EdgeSet, double> reached;
    for (uint64_t seed = 0; seed < kEach * rewirings.size(); ++seed) {
        const std::vector<Edge> edges = graph.shuffle(seed);
        ++reached[{edges.begin(), edges.end()}];
    }
    ASSERT_EQ(reached.size(), rewirings.size());
    double chi_square = 0;
    for (const EdgeSet &edges : rewirings)
        chi_square += std::pow(reached[edges] - kEach, 2) / kEach;
    // Its mean is the degrees of freedom, and its variance twice that.
    const auto freedom = static_cast<double>(rewirings.size() - 1);
    EXPECT_GT(freedom, 30);
    EXPECT_NEAR(chi_square, freedom, 3.5 * std::sqrt(2 * freedom));
}

TEST(Chance, HasTheMeanAndSpreadOfAllRewirings) {
    constexpr uint64_t kShuffles = 2000;
    const std::vector<EdgeSet> rewirings = tiny_rewirings();
    std::multiset<uint64_t> counts;
    double mean = 0, squares = 0;
    for (const EdgeSet &edges : rewirings) {
        const uint64_t count = *counts.insert(plain_count(edges));
        mean += static_cast<double>(count) / static_cast<double>(rewirings.size());
        squares += static_cast<double>(count * count) / static_cast<double>(rewirings.size());
    }
    const double sd = std::sqrt(squares - mean * mean);
    const EdgeSet edges = tiny_edges(kTinyGraph);
    const sgrapp_chance chance = AskedGraph(stream_of(edges)).chance(kShuffles, 1);
    EXPECT_EQ(std::tuple(chance.butterflies, chance.least, chance.most),
              std::tuple(plain_count(edges), *counts.begin(), *counts.rbegin()));
    EXPECT_NEAR(chance.mean, mean, 4 * sd / std::sqrt(kShuffles));
    EXPECT_NEAR(chance.sd / sd, 1, 0.07);
    EXPECT_NEAR(chance.z, (static_cast<double>(chance.butterflies) - chance.mean) / chance.sd,
                1e-9);
}

TEST(Shuffles, KeepEveryDegreeAndFollowTheSeedAlone) {
    Stream stream = untidy_stream(2, 3000, 300, 7);
    const EdgeSet edges = edges_of(stream);
    const std::vector<Edge> listed = AskedGraph(stream).shuffle(5);
    const EdgeSet shuffled(listed.begin(), listed.end());
    EXPECT_EQ(listed, std::vector(shuffled.begin(), shuffled.end()));
    for (const sgrapp_side side : kBothSides) {
        auto after = neighbours_of(shuffled, side);
        for (const auto &[vertex, before] : neighbours_of(edges, side))
            EXPECT_EQ(after[vertex].size(), before.size());
    }
    EXPECT_EQ(shuffled.size(), edges.size());
    EXPECT_EQ(AskedGraph(stream_of(edges)).shuffle(5), listed);
    EXPECT_NE(AskedGraph(stream).shuffle(6), listed);
}

TEST(Chance, SeesAPlantedBlockButNotAShuffleOnAnyThreads) {
    Stream stream = skewed_stream(3, 3000, 400, 400);
    for (const Record &record : biclique(15, 15, 1000)) stream.push_back(record);
    AskedGraph graph(stream);
    const sgrapp_chance chance = graph.chance(25, 4);
    EXPECT_GT(chance.z, 10);
    const sgrapp_chance on_three = AskedGraph(stream, {.threads = 3}).chance(25, 4);
    EXPECT_EQ(std::pair(on_three.mean, on_three.sd), std::pair(chance.mean, chance.sd));

    const std::vector<Edge> shuffled = graph.shuffle(7);
    const Stream plain = stream_of({shuffled.begin(), shuffled.end()});
    EXPECT_LT(std::abs(AskedGraph(plain).chance(25, 4).z), 3.5);
}

TEST(Chance, HasNoZWhereTheDegreesAllowOneGraph) {
    for (const uint64_t size : {0, 1, 6}) {
        const sgrapp_chance chance = AskedGraph(biclique(size, size)).chance(3, 0);
        EXPECT_EQ(chance.mean, static_cast<double>(pairs(size) * pairs(size)));
        EXPECT_EQ(chance.sd, 0);
        EXPECT_TRUE(std::isnan(chance.z));
    }
}

}  // namespace
}  // namespace sgrapp::test
