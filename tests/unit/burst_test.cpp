// Reports between recounts keep up when a dense block comes or goes among many sparse edges. The
// block changes the count manyfold, yet only a few hundredths of the edges.
#include <gtest/gtest.h>

#include "subject.hpp"

namespace sgrapp::test {
namespace {

constexpr uint64_t kBlock = 50;
constexpr uint64_t kBlockIds = 1000000;
constexpr uint64_t kWindow = 100;

enum class Order { kByRow, kByColumn, kShuffled };

class Scene {
public:
    Scene &noise(size_t records) {
        for (size_t at = 0; at < records; ++at)
            append(stream_, {random_.below(6000), random_.below(6000)});
        return *this;
    }

    // The rows from `first_row` of the block, with `noise_each` other records after each edge.
    Scene &block(Order order, bool deletes, size_t noise_each, uint64_t first_row = 0) {
        Stream edges = biclique(kBlock, kBlock, kBlockIds);
        if (order == Order::kShuffled) shuffle(edges, random_);
        for (Record record : edges) {
            if (order == Order::kByColumn) std::swap(record.edge.left, record.edge.right);
            record.edge.left += first_row;
            append(stream_, record.edge, deletes);
            noise(noise_each);
        }
        return *this;
    }

    // A query counts the sample afresh, so each of the last `windows` reports should cover it.
    void expect_fresh(const Settings &settings, size_t windows) const {
        // Times start at 0, and a clock window ends with a multiple of its length.
        const size_t first = stream_.size() - windows * kWindow + (settings.on_clock() ? 1 : 0);
        Subject subject(settings);
        subject.push(std::span(stream_).first(first)).close().reports();
        size_t missed = 0, extrapolated = 0;
        for (size_t from = first; from + kWindow <= stream_.size(); from += kWindow) {
            const sgrapp_report report =
                subject.push(std::span(stream_).subspan(from, kWindow)).close().reports().at(0);
            const double fresh = subject.query().value;
            missed += fresh < report.lower || fresh > report.upper;
            extrapolated += report.basis == SGRAPP_BASIS_EXTRAPOLATED;
            EXPECT_TRUE(report.lower / 1.5 < fresh && fresh < report.upper * 1.5)
                << text_of(report) << "against " << fresh;
        }
        EXPECT_LE(missed, windows / 10) << settings.method;
        EXPECT_GE(extrapolated, windows * 2 / 5) << "recounting every window is no cure";
    }

private:
    Random random_{1};
    Stream stream_;
};

Settings sampled(sgrapp_method method = SGRAPP_METHOD_AUTO) {
    return {.method = method, .window = kWindow, .max_edges = 50000};
}

class EachOrder : public testing::TestWithParam<Order> {};

TEST_P(EachOrder, ABlockIsDeleted) {
    Scene scene;
    scene.noise(20000)
        .block(Order::kByRow, false, 0)
        .noise(80000)
        .block(GetParam(), true, 1)
        .noise(5000);
    scene.expect_fresh(sampled(), 100);
    scene.expect_fresh(sampled(SGRAPP_METHOD_ENDLESS), 100);
}

TEST_P(EachOrder, ABlockExpires) {
    Scene scene;
    scene.noise(20000).block(GetParam(), false, 0).noise(107000);
    scene.expect_fresh({.max_edges = 60000, .slide = kWindow, .span = 100000}, 100);
}

TEST_P(EachOrder, ABlockArrivesALittleInEachWindow) {
    Scene scene;
    scene.noise(100000).block(GetParam(), false, 5);
    scene.expect_fresh(sampled(), 150);
    scene.expect_fresh(sampled(SGRAPP_METHOD_ENDLESS), 150);
}

TEST_P(EachOrder, AnOldBlockGrowsAgain) {
    Scene scene;
    scene.noise(20000)
        .block(Order::kByRow, false, 0)
        .noise(80000)
        .block(GetParam(), false, 3, kBlock);
    scene.expect_fresh(sampled(), 100);
}

INSTANTIATE_TEST_SUITE_P(Bursts, EachOrder,
                         testing::Values(Order::kByRow, Order::kByColumn, Order::kShuffled));

// The recount between the two blocks finds the count that it expects, but must learn where it lies.
TEST(Bursts, ABlockThatTookThePlaceOfAnotherIsDeleted) {
    Stream stream = biclique(kBlock, kBlock, kBlockIds);
    Random random(1);
    while (stream.size() < 90000) append(stream, {random.below(6000), random.below(6000)});
    // Under some ids the second block shares hot buckets with the first, and is seen by luck.
    for (uint64_t second = 2 * kBlockIds; second < 5 * kBlockIds; second += kBlockIds) {
        Subject subject({.window = SGRAPP_WINDOW_MANUAL, .max_edges = 88000});
        subject.push(stream).close();
        const auto apply = [&](uint64_t first_id, bool deletes) {
            for (const Record &record : biclique(kBlock, kBlock, first_id))
                subject.push({record.edge, 0, deletes});
        };
        apply(kBlockIds, true);
        apply(second, false);
        subject.close();
        apply(second, true);
        const sgrapp_report report = subject.close().reports().back();
        EXPECT_LT(report.lower, subject.query().upper) << second;
    }
}

// The law has learned that butterflies grow fast with the edges, and would have them fall as fast.
TEST(Bursts, EdgesThatAreInNoButterflyAreDeleted) {
    Stream stream;
    Random random(1);
    for (uint64_t at = 0; at < 30000; ++at) {
        append(stream, {kBlockIds + at, kBlockIds + at});
        if (at % 2) append(stream, {random.below(400), random.below(400)});
    }
    Subject subject({.window = kWindow, .max_edges = 20000});
    const double before = subject.push(stream).query().value;
    subject.reports();
    std::erase_if(stream, [](const Record &record) { return record.edge.left < kBlockIds; });
    for (Record &record : stream) record.deletes = true;
    for (const sgrapp_report &report : subject.push(stream).reports())
        ASSERT_TRUE(report.lower / 1.25 < before && before < report.upper * 1.25)
            << text_of(report);
}

}  // namespace
}  // namespace sgrapp::test
