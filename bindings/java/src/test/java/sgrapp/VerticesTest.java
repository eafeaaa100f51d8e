package sgrapp;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.Test;

import java.util.List;

class VerticesTest {
    /** The lefts 5 and 6 on the rights 7, 8 and 9, left 1 on 7 and 8, and left 2 on 9. */
    private static final long[][] NESTED = {{5, 2, 7, 3}, {1, 1, 7, 2}, {2, 1, 9, 1}};

    @Test
    void verticesHaveTheirDegreeAndClustering() {
        try (Graph graph = Streams.graphOfBlocks(NESTED)) {
            List<VertexStats> lefts = graph.vertices(Side.LEFT);
            assertEquals("VertexStats[id=5, butterflies=4, degree=3]", lefts.get(0).toString());
            // Each of its 3 edges is the middle of 2 * 2 paths, and each butterfly closes two.
            assertEquals(8.0 / 12, lefts.get(0).clustering());
            assertEquals(4, lefts.get(0).estimate());
            assertEquals(Double.NaN, lefts.get(3).clustering());
            assertEquals(
                    "[VertexStats[id=7, butterflies=4, degree=3]]",
                    graph.vertices(Side.RIGHT, 1).toString());
        }
    }

    @Test
    void tipsAndWingsCountOnlyTheButterfliesWithinTheirSet() {
        try (Graph graph = Streams.graphOfBlocks(NESTED)) {
            assertArrayEquals(
                    new long[] {3, 3, 2, 0},
                    graph.tips(Side.LEFT).stream().mapToLong(VertexTip::tip).toArray());
            assertEquals("[VertexTip[id=7, tip=3]]", graph.tips(Side.RIGHT, 1).toString());
            assertEquals("[EdgeWing[left=1, right=7, wing=2]]", graph.wings(1).toString());
            assertEquals(new EdgeWing(2, 9, 0), graph.wings().get(8));
        }
    }

    @Test
    void aKeptGraphOutlivesItsCounter() {
        Counter counter = Counter.builder().build();
        counter.push(Streams.complete(3, 4));
        try (Graph graph = counter.keptGraph()) {
            counter.close();
            assertEquals(Streams.completeButterflies(3, 4), graph.stats().butterflies());
        }
        assertThrows(IllegalStateException.class, counter::keptGraph);
        try (Counter modelled = Counter.builder().method(Method.SGRAPP).build()) {
            assertThrows(UnsupportedOperationException.class, modelled::keptGraph);
        }
    }

    @Test
    void theGraphOfASampleScalesItsEstimates() {
        try (Counter counter = Counter.builder().maxEdges(400).build()) {
            Batch edges = Streams.complete(30, 30);
            counter.push(edges);
            Info info = counter.info();
            try (Graph graph = counter.keptGraph()) {
                assertEquals(info.keptEdges(), graph.stats().edges());
                VertexStats best = graph.vertices(Side.LEFT, 1).get(0);
                double scaled = best.butterflies() / Math.pow(info.edgeRate(), 4);
                assertEquals(scaled, best.estimate(), 1e-6);
                assertThrows(UnsupportedOperationException.class, () -> graph.push(edges));
            }
        }
    }
}
