// What the random methods promise: the same total however the stream is cut, no bias, and intervals
// that hold. Seeds are fixed, so each figure is too.
#include <gtest/gtest.h>

#include <cmath>

#include "subject.hpp"
#include "tally.hpp"

namespace sgrapp::test {
namespace {

TEST(Auto, IntervalsHoldForConsecutiveStridedAndScatteredIds) {
    for (const uint64_t stride : {uint64_t{1}, uint64_t{1} << 32, kGolden})
        expect_honest(skewed_stream(1, 12000, 200, 200, stride), {.window = 200, .max_edges = 900},
                      40);
}

// Each edge of K(n, n) at rate p has about p^3 n^2 butterflies, which gives X a relative variance
// of 16 (1 - p) / edges kept. This sample is dense enough for its interval to come from a part of
// it.
TEST(Auto, ADenseSampleHasTheIntervalThatTheoryGives) {
    const sgrapp_estimate estimate =
        Subject({.window = 0, .max_edges = 80000}).push(biclique(400, 400)).query();
    const double expected = 1.96 * std::sqrt(16 * 0.5 / 80000);
    EXPECT_NEAR(std::log(estimate.upper / estimate.value), expected, expected / 10);
}

TEST(Auto, IntervalsHoldWithAFifthOfTheEdgesDeleted) {
    expect_honest(with_a_fifth_deleted(skewed_stream(2, 12000, 200, 200), 3),
                  {.window = 200, .max_edges = 900}, 40);
}

TEST(Auto, IntervalsHoldOverASlidingSpan) {
    expect_honest(skewed_stream(4, 16000, 120, 120), {.max_edges = 800, .slide = 200, .span = 5000},
                  40);
}

TEST(Auto, TheTotalIgnoresOrderRepeatsAndSharding) {
    for (uint64_t seed = 0; seed < 10; ++seed) {
        Random random(seed);
        const Settings settings{.window = 50, .max_edges = 100 + random.skewed(3000), .seed = seed};
        Stream stream = skewed_stream(seed, 3000, 80, 80);
        const auto total = [](Subject &subject) {
            sgrapp_estimate estimate = subject.query();
            estimate.records = 0;
            return text_of(estimate);
        };
        const std::string expected = total(Subject(settings).push(stream));
        shuffle(stream, random);
        EXPECT_EQ(total(Subject(settings).push(stream).push(stream)), expected);

        // Overlapping parts, some with larger budgets, merged in a random tree.
        std::vector<Subject> parts;
        for (size_t from = 0; from < stream.size(); from += 500) {
            Settings own = settings;
            own.max_edges += from % 1000;
            parts.emplace_back(own).push(
                std::span(stream).subspan(from, std::min<size_t>(700, stream.size() - from)));
        }
        for (; parts.size() > 1; parts.pop_back()) {
            std::swap(parts[random.below(parts.size())], parts.back());
            ok(sgrapp_merge(parts[random.below(parts.size() - 1)].get(), parts.back().get()));
        }
        EXPECT_EQ(total(parts[0]), expected);
    }
}

TEST(Auto, ShardsMergeBackIntoTheWhole) {
    const Settings settings{.window = 0, .max_edges = 500};
    Subject whole(settings), merged(settings);
    const Bytes state = whole.push(skewed_stream(5, 3001, 80, 80)).save();
    for (uint32_t shard = 0; shard < 3; ++shard) {
        Subject part = Subject::loaded(state);
        ok(sgrapp_keep_shard(part.get(), shard, 3));
        EXPECT_NEAR(static_cast<double>(part.info().kept_edges), 500.0 / 3, 45);
        ok(sgrapp_merge(merged.get(), part.get()));
    }
    EXPECT_EQ(text_of(merged.query()), text_of(whole.query()));
}

TEST(Auto, AnEmptySampleStillHasAnInterval) {
    Stream matching;
    for (uint64_t at = 0; at < 1000; ++at) append(matching, {at, at});
    const sgrapp_estimate estimate = Subject({.max_edges = 100}).push(matching).query();
    EXPECT_EQ(std::tuple(estimate.value, estimate.lower, estimate.sample_butterflies),
              std::tuple(0, 0, 0));
    EXPECT_GT(estimate.upper, 1000);
    EXPECT_NEAR(estimate.edges, 1000, 300);
}

TEST(Auto, ABurstAfterTenMillionSparseRecordsShowsInItsWindow) {
    Subject subject;
    Random random(6);
    Stream batch(10000);
    for (int64_t time = 0; time < 10000000;) {
        for (Record &record : batch)
            record = {{random.below(3000000), random.below(3000000)}, time++};
        subject.push(batch);
    }
    EXPECT_EQ(subject.reports().back().estimate, 0);
    Stream burst = biclique(300, 300, 5000000);
    for (Record &record : burst) record.time = 10000000;
    const sgrapp_report report = subject.push(burst).close().reports().back();
    const auto planted = static_cast<double>(pairs(300) * pairs(300));
    EXPECT_EQ(report.basis, SGRAPP_BASIS_SAMPLED);
    EXPECT_GE(report.lower, planted);
    EXPECT_LT(report.estimate, 1.5 * planted);
}

TEST(Auto, IsExactAgainOnceABurstHasLeftTheSpan) {
    Stream stream = biclique(60, 60);
    for (Record &record : stream) record.time = 1;
    for (Record record : biclique(5, 5)) record.time = 11, stream.push_back(record);
    Subject subject({.max_edges = 100, .slide = 10, .span = 20});
    EXPECT_EQ(subject.push(stream).query().basis, SGRAPP_BASIS_SAMPLED);
    ok(sgrapp_advance_clock(subject.get(), 21));
    EXPECT_EQ(subject.query().exact, pairs(5) * pairs(5));
}

TEST(Fleet, IsUnbiased) {
    Stream stream;
    for (const Edge edge : edges_of(skewed_stream(7, 2500, 70, 70))) append(stream, edge);
    Random random(7);
    shuffle(stream, random);
    const uint64_t truth = plain_count(edges_of(stream));
    for (const auto method : {SGRAPP_METHOD_FLEET1, SGRAPP_METHOD_FLEET2, SGRAPP_METHOD_FLEET3}) {
        Tally totals;
        for (uint64_t seed = 0; seed < 100; ++seed)
            totals.add(
                Subject({.method = method, .max_edges = 500, .seed = seed}).push(stream).query(),
                truth);
        EXPECT_LT(totals.bias_in_standard_errors(), 3.5) << method;
    }
}

}  // namespace
}  // namespace sgrapp::test
