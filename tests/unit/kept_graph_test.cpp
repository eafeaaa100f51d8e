// The figures of each vertex, in a whole graph and in the one that a counter keeps.
#include <gtest/gtest.h>

#include <cmath>

#include "asked_graph.hpp"

namespace sgrapp::test {
namespace {

TEST(Vertices, HaveTheirDegreeAndTheShareOfTheirPathsThatClose) {
    const Stream stream = untidy_stream(1, 500, 50, 6);
    const EdgeSet edges = edges_of(stream);
    for (const sgrapp_side side : kBothSides) {
        const auto own = neighbours_of(edges, side);
        const auto other = neighbours_of(edges, kBothSides[side == SGRAPP_SIDE_LEFT]);
        const auto found = AskedGraph(stream).vertices(side);
        ASSERT_EQ(found.size(), own.size());
        for (const auto &[id, neighbours] : own) {
            double paths = 0, closed = 0;
            for (const uint64_t start : neighbours)
                for (const uint64_t next : neighbours)
                    for (const uint64_t end : other.at(next)) {
                        if (start == next || end == id) continue;
                        ++paths;
                        closed += own.at(end).contains(start);
                    }
            const FoundVertex vertex = found.at(id);
            EXPECT_EQ(vertex.degree, neighbours.size());
            EXPECT_EQ(vertex.estimate, closed / 2);
            EXPECT_TRUE(paths > 0 ? vertex.clustering == closed / paths
                                  : std::isnan(vertex.clustering));
        }
    }
}

TEST(KeptGraph, IsWhatAQueryCountsAndLeavesTheCounterAsItWas) {
    for (const Settings &settings : small_settings()) {
        const Stream stream = untidy_stream(3, 900, 30, takes_deletes(settings) ? 7 : 0);
        Subject counter(settings);
        counter.push(stream);
        if (settings.method == SGRAPP_METHOD_SGRAPP || settings.method == SGRAPP_METHOD_SGRAPP_X) {
            sgrapp_graph *graph = nullptr;
            EXPECT_EQ(sgrapp_kept_graph(counter.get(), &graph), SGRAPP_ERROR_UNSUPPORTED);
            continue;
        }
        const Bytes before = counter.save();
        AskedGraph graph(counter);
        EXPECT_EQ(counter.save(), before);
        const sgrapp_estimate estimate = counter.query();
        const bool is_exact = estimate.basis == SGRAPP_BASIS_EXACT;
        const uint64_t counted = is_exact ? estimate.exact : estimate.sample_butterflies;
        if (counted != SGRAPP_UNKNOWN) {
            EXPECT_EQ(graph.stats().butterflies, counted);
        }
        if (settings.span == 0) {
            EXPECT_EQ(graph.stats().edges, counter.info().kept_edges);
        }
        const uint64_t id = 1;
        EXPECT_EQ(sgrapp_graph_push_edges(graph.get(), &id, &id, 1),
                  is_exact ? SGRAPP_OK : SGRAPP_ERROR_UNSUPPORTED);
    }
}

TEST(KeptGraph, HasTheEdgesOfTheSpanAlone) {
    Settings settings;
    settings.span = 100;
    settings.slide = 10;
    const Stream stream = skewed_stream(4, 501, 40, 40);  // Its times are from 0 to 500.
    EXPECT_EQ(AskedGraph(Subject(settings).push(stream)).edges(),
              edges_of(std::span(stream).last(100)));
}

// A vertex that was thinned away is not listed, so the mean is over the samples that list it.
TEST(KeptGraph, EstimatesTheSupportOfAVertexWithoutBias) {
    for (const sgrapp_method method : {SGRAPP_METHOD_AUTO, SGRAPP_METHOD_ENDLESS}) {
        double sum = 0, listed = 0;
        for (uint64_t seed = 0; seed < 60; ++seed) {
            Settings settings;
            settings.method = method;
            settings.max_edges = 800;
            settings.seed = seed;
            AskedGraph graph(Subject(settings).push(biclique(80, 30)));
            for (const auto &[id, vertex] : graph.vertices(SGRAPP_SIDE_LEFT)) {
                sum += vertex.estimate;
                ++listed;
            }
        }
        EXPECT_NEAR(sum / listed / (79 * pairs(30)), 1, 0.1);
    }
}

}  // namespace
}  // namespace sgrapp::test
