// Groups: planted rings are found, and whatever is found keeps the rules.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "asked_graph.hpp"

namespace sgrapp::test {
namespace {

constexpr uint64_t kFirstMember = 1000000;

struct Ring {
    uint64_t members;
    uint64_t items;
    uint64_t gap_rate = 0;  // One edge in so many is left out, unless this is 0.
    uint64_t cover = 0;     // Each member's edges to popular items.
};

// The ring's items are every seventh from 100 on, and the background has 1,500 items.
Stream with_ring(Stream stream, const Ring &ring, uint64_t seed) {
    Random random(seed);
    for (uint64_t member = kFirstMember; member < kFirstMember + ring.members; ++member) {
        for (uint64_t item = 0; item < ring.items; ++item)
            if (ring.gap_rate == 0 || !random.one_in(ring.gap_rate))
                append(stream, {member, 100 + 7 * item});
        for (uint64_t at = 0; at < ring.cover; ++at) append(stream, {member, random.skewed(1500)});
    }
    return stream;
}

// Adds blocks with gaps, whose members and items may have other edges too.
Stream with_blocks(Stream stream, uint64_t blocks, uint64_t seed) {
    Random random(seed);
    for (uint64_t block = 0; block < blocks; ++block) {
        const uint64_t members = 6 + random.below(10), items = 8 + random.below(10);
        const uint64_t first_member = 100 + 25 * block, first_item = random.below(180);
        for (const Record &cell : biclique(members, items))
            if (!random.one_in(6))
                append(stream, {first_member + cell.edge.left, first_item + cell.edge.right});
    }
    return stream;
}

Stream ring_background(uint64_t seed) { return skewed_stream(seed, 20000, 1200, 1500); }

TEST(Groups, APlantedRingComesFirstWithItsMembersAndItems) {
    const Ring rings[] = {{40, 25}, {40, 25, 5, 10}, {12, 10}, {5, 60}};
    for (uint64_t seed = 0; seed < 8; ++seed) {
        const Ring &ring = rings[seed % 4];
        const auto found = AskedGraph(with_ring(ring_background(seed), ring, seed)).groups(1);
        ASSERT_EQ(found.size(), 1U) << seed;
        EXPECT_EQ(found[0].members.size(), ring.members) << seed;
        EXPECT_EQ(found[0].members[0], kFirstMember) << seed;
        EXPECT_EQ(found[0].items.size(), ring.items) << seed;
        for (const uint64_t item : found[0].items) EXPECT_EQ(item % 7, 100U % 7) << seed;
    }
}

TEST(Groups, ARingOfTwentyThousandIsOneGroup) {
    const auto found = AskedGraph(with_ring(ring_background(1), {20000, 8, 0, 1}, 1)).groups(2);
    ASSERT_FALSE(found.empty());
    EXPECT_GE(found[0].members.size(), 20000U);
    EXPECT_LE(found[0].members.size(), 20005U);
    EXPECT_EQ(found[0].items.size(), 8U);
}

TEST(Groups, ARingIsFoundThoughOneOfItsItemsIsAHub) {
    Stream stream = with_ring({}, {10, 8}, 2);
    for (uint64_t left = 0; left < 30000; ++left)
        for (const uint64_t right :
             {uint64_t{100}, 5000 + left, 50000 + left / 3, 90000 + left / 2})
            append(stream, {left, right});
    const auto found = AskedGraph(stream).groups(SIZE_MAX);
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(found[0].figures.butterflies, pairs(10) * pairs(8));
}

// Each block is the members and the items from a first up to a last, among many lone edges.
std::set<std::pair<size_t, size_t>> sizes_found(
    std::initializer_list<std::array<uint64_t, 4>> blocks) {
    Stream stream;
    for (uint64_t id = 1000; id < 2000; ++id) append(stream, {id, id});
    for (const auto &[first_member, last_member, first_item, last_item] : blocks)
        for (const Record &cell : biclique(last_member - first_member, last_item - first_item))
            append(stream, {first_member + cell.edge.left, first_item + cell.edge.right});
    std::set<std::pair<size_t, size_t>> sizes;
    for (const FoundGroup &group : AskedGraph(stream).groups(SIZE_MAX))
        sizes.insert({group.members.size(), group.items.size()});
    return sizes;
}

TEST(Groups, ARingThatSharesSomeItemsWithALargerOneIsFoundToo) {
    const std::set<std::pair<size_t, size_t>> expected{{6, 10}, {4, 10}};
    EXPECT_EQ(sizes_found({{0, 6, 0, 10}, {6, 10, 6, 16}}), expected);
}

TEST(Groups, OneAccountInTwoRingsDoesNotMakeThemOne) {
    const std::set<std::pair<size_t, size_t>> expected{{21, 15}, {20, 15}};
    EXPECT_EQ(sizes_found({{0, 21, 0, 15}, {20, 41, 15, 30}}), expected);
}

TEST(Groups, ALargerRingScoresHigherEvenWhenItIsMostOfTheGraph) {
    double last_score = 0;
    for (const uint64_t members : {10, 40, 160}) {
        const Stream stream = with_ring(skewed_stream(5, 200, 5000, 90), {members, 25}, 5);
        const double score = AskedGraph(stream).groups(1).at(0).figures.score;
        EXPECT_GT(score, last_score);
        last_score = score;
    }
}

TEST(Groups, AreNoneInARandomGraphWithHubs) {
    for (const Stream &stream : {tagged_stream(6, 20000, 12), skewed_stream(6, 20000, 1500, 60)})
        EXPECT_TRUE(AskedGraph(stream).groups(10).empty());
}

TEST(Groups, AreNoneWhereTheDegreesExplainEveryEdge) {
    for (const Stream &stream :
         {Stream{}, biclique(30, 20), biclique(2, 50000), biclique(50000, 2)})
        EXPECT_TRUE(AskedGraph(stream).groups(10).empty());
}

void expect_true_to_rules(const FoundGroup &group, const EdgeSet &edges,
                          const sgrapp_group_rules &rules) {
    const auto of_left = neighbours_of(edges, SGRAPP_SIDE_LEFT);
    const auto of_right = neighbours_of(edges, SGRAPP_SIDE_RIGHT);
    EdgeSet inside;
    for (const uint64_t member : group.members)
        for (const uint64_t item : group.items)
            if (edges.contains({member, item})) inside.insert({member, item});
    const auto members = static_cast<double>(group.members.size());
    const auto items = static_cast<double>(group.items.size());
    EXPECT_GE(std::min(members, items), static_cast<double>(rules.min_size));

    double left_degrees = 0, right_degrees = 0;
    auto own_items = neighbours_of(inside, SGRAPP_SIDE_LEFT);
    for (const uint64_t member : group.members) {
        const auto own = static_cast<double>(own_items[member].size());
        const auto degree = static_cast<double>(of_left.at(member).size());
        EXPECT_GE(own / items, rules.min_fill - 1e-9);
        EXPECT_GE(own / std::sqrt(degree * items), rules.min_cosine - 1e-9);
        left_degrees += degree;
    }
    auto own_members = neighbours_of(inside, SGRAPP_SIDE_RIGHT);
    for (const uint64_t item : group.items) {
        EXPECT_GE(static_cast<double>(own_members[item].size()) / members, rules.min_fill - 1e-9);
        right_degrees += static_cast<double>(of_right.at(item).size());
    }
    const auto e = static_cast<double>(inside.size());
    const double m = left_degrees * right_degrees / static_cast<double>(edges.size());
    EXPECT_EQ(group.figures.edges, inside.size());
    EXPECT_EQ(group.figures.butterflies, plain_count(inside));
    EXPECT_DOUBLE_EQ(group.figures.expected_edges, m);
    // The surprise is also what an edge's right end tells of whether its left one is a member.
    const auto entropy = [](std::initializer_list<double> counts) {
        const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
        double sum = 0;
        for (const double count : counts) sum -= count > 0 ? count * std::log(count / total) : 0;
        return sum;
    };
    const auto all = static_cast<double>(edges.size());
    const double choosing = entropy({members, static_cast<double>(of_left.size()) - members}) +
                            entropy({items, static_cast<double>(of_right.size()) - items});
    double surprise = entropy({left_degrees, all - left_degrees});
    double other_own = left_degrees, other_edges = all;
    for (const uint64_t item : group.items) {
        const auto own = static_cast<double>(own_members[item].size());
        const auto degree = static_cast<double>(of_right.at(item).size());
        if (own * all <= left_degrees * degree) continue;
        surprise -= entropy({own, degree - own});
        other_own -= own;
        other_edges -= degree;
    }
    surprise -= entropy({other_own, other_edges - other_own});
    EXPECT_NEAR(group.figures.score, surprise - choosing, 1e-8);
    EXPECT_GT(group.figures.score, 0);
    EXPECT_GT(e, m);
}

TEST(Groups, KeepTheRulesHaveExactFiguresAndShareNoMember) {
    const sgrapp_group_rules all_rules[] = {SGRAPP_GROUP_RULES_INIT,
                                            {sizeof(sgrapp_group_rules), 2, 0.3, 0.7, 2},
                                            {sizeof(sgrapp_group_rules), 3, 0.5, 0.3, 4}};
    for (const sgrapp_group_rules &rules : all_rules) {
        size_t checked = 0;
        for (uint64_t seed = 0; seed < 6; ++seed) {
            const Stream stream = with_blocks(skewed_stream(seed, 1200, 200, 150), 4, seed);
            const EdgeSet edges = edges_of(stream);
            std::set<uint64_t> members;
            double last_score = INFINITY;
            for (const FoundGroup &group : AskedGraph(stream).groups(SIZE_MAX, &rules)) {
                expect_true_to_rules(group, edges, rules);
                EXPECT_LE(group.figures.score, std::exchange(last_score, group.figures.score));
                for (const uint64_t member : group.members)
                    EXPECT_TRUE(members.insert(member).second);
                ++checked;
            }
        }
        EXPECT_GE(checked, 10U);
    }
}

TEST(Groups, AreTheSameInAnyOrderOnAnyThreads) {
    Stream stream = with_blocks(skewed_stream(3, 90000, 15000, 4000), 30, 3);
    const auto one = AskedGraph(stream).groups(SIZE_MAX);
    Random random(4);
    shuffle(stream, random);
    const auto three = AskedGraph(stream, {.threads = 3}).groups(SIZE_MAX);
    ASSERT_EQ(one.size(), three.size());
    EXPECT_GT(one.size(), 5U);
    for (size_t at = 0; at < one.size(); ++at)
        EXPECT_EQ(std::tie(one[at].members, one[at].items),
                  std::tie(three[at].members, three[at].items));
}

}  // namespace
}  // namespace sgrapp::test
