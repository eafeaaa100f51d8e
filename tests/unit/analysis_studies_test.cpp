// Each study against the enumeration of every butterfly.
#include <gtest/gtest.h>
#include <sgrapp_analysis.h>

#include <cmath>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>

#include "failing_allocator.hpp"
#include "streams.hpp"

namespace sgrapp::test {
namespace {

using Counts = std::vector<uint64_t>;
using Butterfly = std::array<Edge, 4>;  // In order around the cycle.

// A stream by the paper's definitions, as plainly as they can be written.
struct Plain {
    explicit Plain(std::span<const Record> stream) {
        for (const auto &[edge, time, deletes] : stream) {
            timestamps.insert(time);
            if (!edge_times.emplace(edge, time).second) continue;
            for (const Side side : {kLeft, kRight}) {
                ++degrees[side][edge[side]];
                if (vertex_times[side].emplace(edge[side], time).second)
                    arrivals[side].push_back(edge[side]);
            }
        }
    }

    std::vector<Butterfly> butterflies() const {
        std::vector<Butterfly> all;
        for (const auto &[a, a_time] : edge_times) {
            for (const auto &[c, c_time] : edge_times) {
                const Edge b{a.left, c.right}, d{c.left, a.right};
                if (a.left < c.left && a.right < c.right && edge_times.contains(b) &&
                    edge_times.contains(d))
                    all.push_back({a, b, c, d});
            }
        }
        return all;
    }

    double threshold(Side side) const {
        std::set<double> distinct;
        for (const auto &[id, degree] : degrees[side]) distinct.insert(degree);
        return std::accumulate(distinct.begin(), distinct.end(), 0.0) /
               static_cast<double>(distinct.size());
    }

    std::set<uint64_t> hubs(Side side) const {
        std::set<uint64_t> ids;
        for (const auto &[id, degree] : degrees[side])
            if (degree > threshold(side)) ids.insert(id);
        return ids;
    }

    uint64_t hub_edges(Side side) const {
        uint64_t edges = 0;
        for (const uint64_t id : hubs(side)) edges += degrees[side].at(id);
        return edges;
    }

    Counts gaps(const Butterfly &butterfly, sgrapp_pairs pairs) const {
        Counts found;
        for (size_t one = 0; one < 4; ++one) {
            for (size_t other = one + 1; other < 4; ++other) {
                if (pairs == SGRAPP_PAIRS_DISJOINT && other != one + 2) continue;
                found.push_back(
                    std::abs(edge_times.at(butterfly[one]) - edge_times.at(butterfly[other])));
            }
        }
        std::sort(found.begin(), found.end());
        return found;
    }

    std::map<Edge, int64_t> edge_times;
    std::set<int64_t> timestamps;
    std::array<std::map<uint64_t, uint32_t>, 2> degrees;
    std::array<std::map<uint64_t, int64_t>, 2> vertex_times;
    std::array<Counts, 2> arrivals;
};

using Handle = std::unique_ptr<sgrapp_analysis, decltype(&sgrapp_analysis_destroy)>;

sgrapp_status create(const Columns &columns, Handle &handle) {
    sgrapp_analysis *made = nullptr;
    const sgrapp_status status =
        sgrapp_analysis_create(nullptr, columns.lefts.data(), columns.rights.data(),
                               columns.times.data(), columns.times.size(), &made);
    handle.reset(made);
    return status;
}

Handle analysis_of(const Stream &stream) {
    Handle handle(nullptr, sgrapp_analysis_destroy);
    EXPECT_EQ(create(Columns(stream), handle), SGRAPP_OK);
    return handle;
}

// The gaps of each butterfly that was taken, in rising order.
std::multiset<Counts> gaps_of(const Handle &analysis, sgrapp_pairs pairs, uint64_t seed,
                              size_t capacity) {
    Counts gaps(capacity);
    size_t count = 0;
    EXPECT_EQ(sgrapp_analysis_gaps(analysis.get(), pairs, seed, gaps.data(), capacity, &count),
              SGRAPP_OK);
    std::multiset<Counts> all;
    for (uint64_t *first = gaps.data(); first < gaps.data() + count; first += pairs) {
        std::sort(first, first + pairs);
        all.emplace(first, first + pairs);
    }
    return all;
}

class Studies : public testing::TestWithParam<uint64_t> {
protected:
    const Stream stream = untidy_stream(GetParam(), 130, 8 + 3 * GetParam(), 0);
    const Plain plain{stream};
    const Handle analysis = analysis_of(stream);
};

TEST_P(Studies, EachSeriesIsRightAfterEveryRecord) {
    Counts prefixes(stream.size() + 1);
    std::iota(prefixes.begin(), prefixes.end(), 0);
    std::array<Counts, 9> expected;
    for (const uint64_t prefix : prefixes) {
        const Plain part{std::span(stream).first(prefix)};
        size_t series = 0;
        for (const uint64_t value : Counts{
                 part.edge_times.size(), part.timestamps.size(), part.butterflies().size(),
                 part.degrees[kLeft].size(), part.degrees[kRight].size(), part.hubs(kLeft).size(),
                 part.hubs(kRight).size(), part.hub_edges(kLeft), part.hub_edges(kRight)})
            expected[series++].push_back(value);
    }
    for (int series = 0; series < 9; ++series) {
        Counts values(prefixes.size());
        ASSERT_EQ(sgrapp_analysis_series(analysis.get(), sgrapp_series(series), prefixes.data(),
                                         values.data(), values.size()),
                  SGRAPP_OK);
        EXPECT_EQ(values, expected[series]) << "series " << series;
    }
}

// A few places are counted afresh, and more in one pass.
TEST_P(Studies, ButterfliesAreRightAtAnyNumberOfPlaces) {
    for (const Counts &prefixes :
         {Counts{0}, Counts{60, 60, 130}, Counts{0, 9, 50, 50, 70, 90, 99}}) {
        Counts expected;
        for (const uint64_t prefix : prefixes)
            expected.push_back(Plain{std::span(stream).first(prefix)}.butterflies().size());
        Counts values(prefixes.size());
        ASSERT_EQ(sgrapp_analysis_series(analysis.get(), SGRAPP_SERIES_BUTTERFLIES, prefixes.data(),
                                         values.data(), values.size()),
                  SGRAPP_OK);
        EXPECT_EQ(values, expected);
    }
}

TEST_P(Studies, ButterfliesAreSortedByTheirHubsAndHubsByAge) {
    for (const size_t prefix : {40, 85, 130}) {
        const Plain part{std::span(stream).first(prefix)};
        sgrapp_hubs found = SGRAPP_HUBS_INIT;
        ASSERT_EQ(sgrapp_analysis_hubs(analysis.get(), prefix, &found), SGRAPP_OK);

        const std::array hubs{part.hubs(kLeft), part.hubs(kRight)};
        Counts table(9);
        for (const auto &[a, b, c, d] : part.butterflies())
            ++table[3 * (hubs[kLeft].count(a.left) + hubs[kLeft].count(c.left)) +
                    hubs[kRight].count(a.right) + hubs[kRight].count(c.right)];
        for (size_t cell = 0; cell < 9; ++cell)
            EXPECT_EQ(found.butterflies[cell / 3][cell % 3], table[cell]) << "cell " << cell;

        const auto times = std::ssize(part.timestamps);
        for (const Side side : {kLeft, kRight}) {
            uint64_t young = 0, old = 0;
            for (const uint64_t hub : hubs[side]) {
                const auto rank = std::distance(
                    part.timestamps.begin(), part.timestamps.find(part.vertex_times[side].at(hub)));
                old += 4 * (rank + 1) <= times;
                young += 4 * (times - rank) <= times;
            }
            EXPECT_EQ(found.threshold[side], part.threshold(side));
            EXPECT_EQ((Counts{found.hubs[side], found.young_hubs[side], found.old_hubs[side]}),
                      (Counts{hubs[side].size(), young, old}));
        }
    }
}

TEST_P(Studies, EachVertexHasItsDegreeAndSupport) {
    for (const Side side : {kLeft, kRight}) {
        std::map<uint64_t, uint64_t> support;
        for (const auto &[a, b, c, d] : plain.butterflies()) ++support[a[side]], ++support[c[side]];
        Counts degrees(stream.size()), butterflies(stream.size());
        size_t count = 0;
        ASSERT_EQ(sgrapp_analysis_vertices(analysis.get(), sgrapp_side(side), degrees.data(),
                                           butterflies.data(), degrees.size(), &count),
                  SGRAPP_OK);
        ASSERT_EQ(count, plain.arrivals[side].size());
        for (size_t at = 0; at < count; ++at) {
            EXPECT_EQ(degrees[at], plain.degrees[side].at(plain.arrivals[side][at]));
            EXPECT_EQ(butterflies[at], support[plain.arrivals[side][at]]);
        }
    }
}

TEST_P(Studies, TheGapsAreThoseOfEveryButterflyWhenTheyFit) {
    for (const sgrapp_pairs pairs : {SGRAPP_PAIRS_ALL, SGRAPP_PAIRS_DISJOINT}) {
        std::multiset<Counts> expected;
        for (const Butterfly &butterfly : plain.butterflies())
            expected.insert(plain.gaps(butterfly, pairs));
        ASSERT_FALSE(expected.empty());
        EXPECT_EQ(gaps_of(analysis, pairs, 1, pairs * expected.size() + GetParam()), expected);
    }
}

INSTANTIATE_TEST_SUITE_P(Seeded, Studies, testing::Range<uint64_t>(0, 8));

TEST(Gaps, EveryButterflyIsSampledEquallyOften) {
    // With powers of two for times, a butterfly's gaps tell it from all others.
    Stream stream = skewed_stream(3, 50, 8, 9);
    for (Record &record : stream) record.time = int64_t{1} << record.time;
    const Plain plain(stream);
    const Handle analysis = analysis_of(stream);

    constexpr size_t kRuns = 1500, kTaken = 7;
    std::map<Counts, double> times_taken;
    for (uint64_t seed = 0; seed < kRuns; ++seed)
        for (const Counts &gaps : gaps_of(analysis, SGRAPP_PAIRS_ALL, seed, 6 * kTaken + 5))
            ++times_taken[gaps];
    const auto all = plain.butterflies();
    ASSERT_GT(all.size(), 3 * kTaken);
    EXPECT_EQ(times_taken.size(), all.size());
    const double expected = double{kRuns * kTaken} / static_cast<double>(all.size());
    for (const Butterfly &butterfly : all)
        EXPECT_NEAR(times_taken[plain.gaps(butterfly, SGRAPP_PAIRS_ALL)], expected,
                    4.5 * std::sqrt(expected));
}

TEST(AnalysisOutOfMemory, AFailedCallWritesNothingAndItsRetryGivesTheUndisturbedResult) {
    const Columns columns(untidy_stream(1, 90, 12, 0));
    const Counts prefixes{10, 50, 51, 90};
    struct Outputs {
        Counts one = Counts(60), other = Counts(60);
        std::vector<int64_t> times = std::vector<int64_t>(60);
        size_t count = 0;
        bool operator==(const Outputs &) const = default;
    };
    using Call = std::function<sgrapp_status(Handle &, Outputs &)>;
    const auto series = [&](sgrapp_series name) -> Call {
        return [&, name](Handle &handle, Outputs &out) {
            return sgrapp_analysis_series(handle.get(), name, prefixes.data(), out.one.data(), 4);
        };
    };
    const std::vector<Call> calls{
        series(SGRAPP_SERIES_EDGES),
        series(SGRAPP_SERIES_BUTTERFLIES),
        series(SGRAPP_SERIES_LEFT_HUB_EDGES),
        [&](Handle &handle, Outputs &) { return create(columns, handle); },
        [](Handle &handle, Outputs &out) {
            return sgrapp_analysis_vertices(handle.get(), SGRAPP_SIDE_RIGHT, out.one.data(),
                                            out.other.data(), 60, &out.count);
        },
        [](Handle &handle, Outputs &out) {
            sgrapp_hubs hubs = SGRAPP_HUBS_INIT;
            const sgrapp_status status = sgrapp_analysis_hubs(handle.get(), 80, &hubs);
            out.one[0] = hubs.butterflies[1][1];
            out.one[1] = hubs.old_hubs[0];
            return status;
        },
        [](Handle &handle, Outputs &out) {
            return sgrapp_analysis_gaps(handle.get(), SGRAPP_PAIRS_ALL, 1, out.one.data(), 60,
                                        &out.count);
        },
        [&](Handle &, Outputs &out) {
            return sgrapp_generate(3, 1, SGRAPP_STAMPS_REAL, columns.times.data(), 90,
                                   out.one.data(), out.other.data(), out.times.data(), 60);
        },
    };

    // Returns whether the call got as far as that allocation.
    const auto attempt = [&](const Call &call, size_t index, bool persistent, Outputs &out) {
        Handle handle(nullptr, sgrapp_analysis_destroy);
        EXPECT_EQ(create(columns, handle), SGRAPP_OK);
        std::optional<FailingAllocation> failure(std::in_place, index, persistent);
        const sgrapp_status status = call(handle, out);
        const bool happened = failure->happened();
        failure.reset();
        if (status == SGRAPP_OK) return happened;
        EXPECT_EQ(status, SGRAPP_ERROR_MEMORY);
        EXPECT_TRUE(out == Outputs{});
        EXPECT_EQ(call(handle, out), SGRAPP_OK);
        return happened;
    };
    size_t failures = 0;
    for (const Call &call : calls) {
        Outputs expected;
        attempt(call, SIZE_MAX, false, expected);
        for (const bool persistent : {false, true}) {
            for (size_t index = 0;; ++index, ++failures) {
                Outputs out;
                const size_t before = allocated_bytes();
                const bool happened = attempt(call, index, persistent, out);
                ASSERT_EQ(allocated_bytes(), before) << "allocation " << index;
                ASSERT_TRUE(out == expected) << "allocation " << index;
                ASSERT_TRUE(happened || index > 0);
                if (!happened) break;
            }
        }
    }
    RecordProperty("failures", std::to_string(failures));
}

}  // namespace
}  // namespace sgrapp::test
