// The bounds of docs/limits.md on what is allocated: every array at its full capacity, and the
// moments when one is being copied.
#include <gtest/gtest.h>

#include "failing_allocator.hpp"
#include "subject.hpp"

namespace sgrapp::test {
namespace {

// Also checks that the counter knows what it holds.
size_t peak_bytes(const Settings &settings, const Stream &stream) {
    const Columns c(stream);
    const size_t before = allocated_bytes();
    take_peak_bytes();
    Subject subject(settings);
    size_t consumed = 0;
    ok(sgrapp_push_records(subject.get(), c.lefts.data(), c.rights.data(), c.times.data(),
                           c.ops.data(), stream.size(), &consumed));
    subject.query();
    const auto held = static_cast<double>(allocated_bytes() - before);
    EXPECT_NEAR(static_cast<double>(subject.info().memory_bytes), held, held / 50);
    return take_peak_bytes() - before;
}

constexpr uint64_t kSize = 1 << 16, kAnyway = 2 << 20;

TEST(Memory, OfASampleFollowsItsBudget) {
    for (const auto method : {SGRAPP_METHOD_AUTO, SGRAPP_METHOD_ENDLESS})
        for (const uint64_t vertices : {uint64_t{600}, kSize / 8, kSize / 2, 2 * kSize, UINT64_MAX})
            EXPECT_LE(peak_bytes({.method = method, .max_edges = kSize},
                                 skewed_stream(8, 5 * kSize, vertices, vertices, kGolden)),
                      128 * kSize + kAnyway)
                << method << " on " << vertices;
}

TEST(Memory, OfASpanFollowsTheLogarithmOfItsEdges) {
    constexpr uint64_t kBudget = kSize / 8, kLevels = 2 + 4;
    const Settings settings{.max_edges = kBudget, .slide = 1000, .span = kBudget << 4};
    EXPECT_LE(peak_bytes(settings, skewed_stream(9, 5 * kSize, kSize, kSize, kGolden)),
              128 * kBudget * (1 + kLevels) + kAnyway);
}

TEST(Memory, OfAWindowFollowsItsCap) {
    Stream stream = skewed_stream(10, 3 * kSize, kSize, kSize, kGolden);
    for (size_t at = 0; at < stream.size(); at += 100) stream[at].deletes = true;
    Random random(10);
    shuffle(stream, random);
    const Settings settings{.method = SGRAPP_METHOD_SGRAPP,
                            .window = SGRAPP_WINDOW_MANUAL,
                            .max_window_records = kSize + 1000};
    EXPECT_LE(peak_bytes(settings, stream), 200 * settings.max_window_records);
}

void expect_near_a_fresh_load(Subject &subject) {
    subject.reports();
    subject.query();
    const sgrapp_info info = subject.info();
    EXPECT_LE(info.memory_bytes, 4 * Subject::loaded(subject.save()).info().memory_bytes)
        << "method " << info.method << ", window " << info.window << ", span " << info.span;
}

TEST(Memory, IsGivenBackOnceABurstIsDeleted) {
    Stream burst = skewed_stream(11, kSize, kSize, kSize, kGolden);
    const Stream block = biclique(50, 50, 1);
    for (const Settings &settings :
         {Settings{.method = SGRAPP_METHOD_EXACT},
          Settings{.method = SGRAPP_METHOD_EXACT, .window = 0}, Settings{},
          Settings{.max_edges = kSize / 2},
          Settings{.method = SGRAPP_METHOD_ENDLESS, .window = 0, .max_edges = kSize / 2}}) {
        Subject subject(settings);
        subject.push(block);
        for (const bool deletes : {false, true}) {
            for (Record &record : burst) record.deletes = deletes;
            subject.push(burst).query();
        }
        expect_near_a_fresh_load(subject);
    }
}

TEST(Memory, IsGivenBackOnceABurstHasLeftTheSpan) {
    Stream stream = skewed_stream(12, 2 * kSize, kSize, kSize, kGolden);
    for (Record &record : stream) record.time /= 1000;
    for (Record record : skewed_stream(13, 4000, 300, 300)) {
        record.time += 200;
        stream.push_back(record);
    }
    for (const auto method : {SGRAPP_METHOD_AUTO, SGRAPP_METHOD_EXACT})
        expect_near_a_fresh_load(
            Subject({.method = method, .max_edges = kSize / 4, .slide = 100, .span = 1000})
                .push(stream));
}

}  // namespace
}  // namespace sgrapp::test
