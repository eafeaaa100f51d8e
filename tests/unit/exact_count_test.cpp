// The exact count in each of its forms, and across every move between them.
#include "count/exact_count.hpp"

#include <gtest/gtest.h>

#include "failing_allocator.hpp"
#include "subject.hpp"

namespace sgrapp::test {
namespace {

using Form = ExactCount::Form;

class Forms : public testing::Test {
protected:
    size_t add(std::span<const Record> stream, size_t most_edges = SIZE_MAX) {
        const Columns c(stream);
        size_t taken = 0;
        count.add({c.lefts.data(), c.rights.data(), nullptr, c.ops.data(), stream.size()}, taken,
                  most_edges);
        for (const Record &record : stream.first(taken)) apply_to(edges, record);
        return taken;
    }

    // Asks after every `step` records.
    void follow(const Stream &stream, size_t step) {
        for (size_t from = 0; from < stream.size(); from += step) {
            add(std::span(stream).subspan(from, std::min(step, stream.size() - from)));
            count.butterflies();
        }
    }

    // The expected count is a whole graph's, which other tests compare with the verifier.
    void expect_right(Form form) {
        EXPECT_EQ(count.form(), form);
        EdgeSet listed;
        count.for_each_edge([&](Edge edge) { listed.insert(edge); });
        EXPECT_TRUE(listed == edges);
        EXPECT_EQ(count.edges(), edges.size());
        Stream stream;
        for (const Edge edge : edges) append(stream, edge);
        EXPECT_EQ(count.butterflies(), count_at_once(stream));
    }

    Workspace workspace;
    ExactCount count{workspace};
    EdgeSet edges;
};

TEST_F(Forms, StaysFlatWhileAnswersAreFarApart) {
    follow(with_a_fifth_deleted(skewed_stream(1, 40000, 900, 900), 1), 16000);
    expect_right(Form::kFlat);
}

TEST_F(Forms, FollowsLightVerticesByPairsThroughInsertsAndDeletes) {
    Stream stream = with_a_fifth_deleted(tagged_stream(2, 5000, 60), 2);
    follow(stream, 100);
    expect_right(Form::kPairs);
    for (Record &record : stream) record.deletes = true;
    follow(stream, 100);
    expect_right(Form::kPairs);
    follow(tagged_stream(3, 500, 90), 100);
    expect_right(Form::kPairs);
}

TEST_F(Forms, LeavesPairsWhenTheLightVerticesGrowHeavy) {
    follow(tagged_stream(4, 2000, 300), 100);
    expect_right(Form::kPairs);
    follow(skewed_stream(4, 20000, 100, 300), 100);
    expect_right(Form::kLive);
}

TEST_F(Forms, LeavesPairsWhenTheSmallSideGrowsLarge) {
    Stream stream = biclique(3, 3);
    for (uint64_t id = 10; id < 70000; ++id) append(stream, {id, id});
    for (const Record &record : biclique(4, 4, 69000)) append(stream, record.edge);
    follow(stream, 1000);
    expect_right(Form::kLive);
}

TEST_F(Forms, GoesFlatAgainWhenTheAnswersStop) {
    follow(skewed_stream(5, 5000, 40, 60), 500);
    expect_right(Form::kLive);
    for (uint64_t seed = 6; seed < 9; ++seed) add(skewed_stream(seed, 4000, 900, 900));
    expect_right(Form::kFlat);
}

TEST_F(Forms, ARecentEdgeThatWasDeletedOrRefusedIsNoRepeat) {
    const Stream inserts = skewed_stream(9, 30000, 900, 900);
    const Edge last = inserts.back().edge, refused{1000, 1000};
    add(inserts);
    add(Stream{{last, 0, true}});
    add(Stream{{last}});
    add(inserts);
    EXPECT_EQ(add(Stream{{last}, {refused}}, edges.size()), 1U);
    add(Stream{{refused}});
    expect_right(Form::kFlat);
}

TEST_F(Forms, AMoveThatRunsOutOfMemoryLosesNoEdge) {
    for (const Stream &stream : {tagged_stream(10, 700, 50), skewed_stream(10, 2000, 30, 40)}) {
        const Columns c(stream);
        const Records records{c.lefts.data(), c.rights.data(), nullptr, nullptr, stream.size()};
        const uint64_t expected = plain_count(edges_of(stream));
        bool has_failed = true;
        for (size_t index = 0; has_failed; ++index) {
            ExactCount subject(workspace);
            size_t taken = 0;
            subject.add(records.slice(0, 1000), taken);
            subject.butterflies();
            subject.add(records, taken);
            try {
                const FailingAllocation failure(index, true);
                subject.butterflies();
                has_failed = false;
                EXPECT_NE(subject.form(), Form::kFlat);
            } catch (const std::bad_alloc &) {
                ASSERT_EQ(subject.edges(), edges_of(stream).size()) << index;
            }
            ASSERT_EQ(subject.butterflies(), expected) << index;
        }
    }
}

}  // namespace
}  // namespace sgrapp::test
