// The counter's corners that random calls do not reach.
#include <gtest/gtest.h>
#include <sgrapp_analysis.h>

#include <cmath>

#include "failing_allocator.hpp"
#include "subject.hpp"

namespace sgrapp::test {
namespace {

Stream at_time(Stream stream, int64_t time) {
    for (Record &record : stream) record.time = time;
    return stream;
}

TEST(Backpressure, EndsTheBatchAndLosesNoReport) {
    const Stream stream = untidy_stream(1, 500, 20, 0);
    const Columns c(stream);
    for (Settings settings : {Settings{.window = 2}, Settings{.slide = 2}}) {
        const auto expected = text_of(Subject(settings).push(stream).reports());
        settings.max_reports = 3;
        Subject subject(settings, {.backpressure = true});
        std::vector<std::string> read;
        for (size_t from = 0, consumed = 0; from < stream.size(); from += consumed) {
            const sgrapp_status status =
                sgrapp_push_edges(subject.get(), &c.lefts[from], &c.rights[from], &c.times[from],
                                  stream.size() - from, &consumed);
            ASSERT_EQ(status, from + consumed < stream.size() ? SGRAPP_QUEUE_FULL : SGRAPP_OK);
            ASSERT_LE(subject.info().unread_reports, 3U);
            for (const sgrapp_report &report : subject.reports()) read.push_back(text_of(report));
        }
        EXPECT_EQ(read, expected);
    }
}

TEST(Positions, StandForMissingTimesAcrossBatchesAndSaves) {
    Stream stream = skewed_stream(1, 3000, 40, 40);
    for (Record &record : stream) ++record.time;
    const Columns c(stream);
    for (const Settings &settings : small_settings()) {
        Subject subject(settings);
        size_t consumed = 0;
        ok(sgrapp_push_edges(subject.get(), c.lefts.data(), c.rights.data(), nullptr, 2500,
                             &consumed));
        subject = Subject::loaded(subject.save());
        ok(sgrapp_push_records(subject.get(), &c.lefts[2500], &c.rights[2500], nullptr,
                               &c.ops[2500], 500, &consumed));
        EXPECT_EQ(subject.save(), Subject(settings).push(stream).save());
    }
}

TEST(Options, OfACounterMakeAnotherLikeIt) {
    for (const Settings &settings : small_settings()) {
        Subject used(settings, {SGRAPP_KERNEL_PORTABLE, 3});
        used.push(biclique(9, 9));
        const Options options = options_for({.seed = 77, .slide = 5, .span = 500});
        ok(sgrapp_get_options(used.get(), options.get()));
        Subject like(options.get());
        EXPECT_EQ(like.save(), Subject(settings).save());
        EXPECT_EQ(like.info().kernel, SGRAPP_KERNEL_PORTABLE);
        EXPECT_EQ(like.info().threads, 3U);
    }
}

TEST(Clock, TimesAtTheEndsOfInt64DoNotOverflow) {
    for (const int64_t slide : {int64_t{1}, int64_t{7}, INT64_MAX}) {
        for (const auto &[span, origin] : {std::pair(slide, SGRAPP_NO_TIME),
                                           {INT64_MAX, SGRAPP_NO_TIME},
                                           {slide, INT64_MIN + 1},
                                           {INT64_MAX, INT64_MAX}}) {
            Subject subject({.slide = slide, .span = span, .origin = origin});
            subject.push(at_time(biclique(2, 2), INT64_MIN))
                .push(at_time(biclique(3, 3, 9), INT64_MAX));
            ok(sgrapp_advance_clock(subject.get(), INT64_MAX));
            const auto reports = Subject::loaded(subject.save()).close().reports();
            ASSERT_EQ(reports.size(), 2U);
            EXPECT_EQ(std::pair(reports[0].start, reports[0].exact),
                      std::pair(INT64_MIN, uint64_t{1}));
            EXPECT_EQ(std::pair(reports[1].end, reports[1].exact),
                      std::pair(INT64_MAX, uint64_t{9}));
        }
    }
}

TEST(SgrappX, GivenTruthsTeachWhatItsOwnCountsWould) {
    const Stream stream = skewed_stream(2, 2000, 50, 50);
    Settings settings{.method = SGRAPP_METHOD_SGRAPP_X, .window = 100};
    Subject given(settings);
    for (uint64_t window = 0; window < 10; ++window)
        ok(sgrapp_set_truth(given.get(), window,
                            plain_count(edges_of(std::span(stream).first(100 * (window + 1))))));
    settings.supervise = 1000;
    Subject counted(settings);
    const auto reports = counted.push(stream).reports();
    EXPECT_NE(reports.back().alpha, settings.alpha);
    EXPECT_EQ(text_of(Subject::loaded(given.save()).push(stream).reports()), text_of(reports));
    EXPECT_EQ(counted.info().kept_edges, 0U);
    EXPECT_EQ(sgrapp_set_truth(counted.get(), 19, 1), SGRAPP_ERROR_ARGUMENT);
}

TEST(Replay, GivesWhatARunWould) {
    const Stream stream = untidy_stream(3, 1500, 30, 7);
    Settings settings{.method = SGRAPP_METHOD_SGRAPP, .window = 20, .supervise = 700};
    std::vector<uint64_t> inside, edges, timestamps, truths;
    for (const sgrapp_report &report : Subject(settings).push(stream).close().reports()) {
        inside.push_back(report.window_butterflies);
        edges.push_back(static_cast<uint64_t>(report.edges));
        timestamps.push_back(report.window_timestamps);
        truths.push_back(report.records > 700
                             ? SGRAPP_UNKNOWN
                             : plain_count(edges_of(std::span(stream).first(report.records))));
    }
    settings.alpha = 1.1;
    for (const auto method : {SGRAPP_METHOD_SGRAPP, SGRAPP_METHOD_SGRAPP_X}) {
        settings.method = method;
        const Options options = options_for(settings);
        std::vector<double> estimates(inside.size());
        sgrapp_status status = SGRAPP_ERROR_MEMORY;
        for (size_t index = 0; status == SGRAPP_ERROR_MEMORY; ++index) {
            const FailingAllocation failure(index);
            status = sgrapp_replay(options.get(), inside.data(), edges.data(), timestamps.data(),
                                   truths.data(), estimates.data(), estimates.size());
        }
        for (const sgrapp_report &report : Subject(settings).push(stream).close().reports())
            EXPECT_EQ(estimates[report.window], report.estimate);
    }
    EXPECT_EQ(sgrapp_replay(nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, 0),
              SGRAPP_ERROR_ARGUMENT);
}

// The paper bounds the butterflies that a window shares with earlier ones by C(its left vertices,
// 2), and builds its error theorem on that. Two left vertices can share any number.
TEST(Sgrapp, ThePapersErrorBoundDoesNotHold) {
    Stream first, second;
    for (uint64_t right = 0; right < 100; ++right) {
        append(first, {0, right});
        append(second, {1, right});
    }
    Subject subject({.method = SGRAPP_METHOD_SGRAPP, .window = SGRAPP_WINDOW_MANUAL, .alpha = 1});
    const sgrapp_report report = subject.push(first).close().push(second).close().reports().back();

    const double error = static_cast<double>(pairs(100)) - report.estimate;
    const double bound = std::pow(report.edges, report.alpha) -
                         static_cast<double>(report.window_edges) +
                         2 * static_cast<double>(report.window_left_vertices);
    EXPECT_EQ(std::pair(error, bound), std::pair(4750.0, 102.0));
    EXPECT_TRUE(std::isnan(report.lower) && std::isnan(report.upper));
}

}  // namespace
}  // namespace sgrapp::test
