package sgrapp;

import static org.junit.jupiter.api.Assertions.*;
import static sgrapp.BadInputTest.assertRefused;

import org.junit.jupiter.api.Test;

import java.util.List;
import java.util.stream.IntStream;

class PairsTest {
    private static final int ALL = Integer.MAX_VALUE;
    private static final PairRules USUAL = PairRules.defaults();

    // Three pairs of lefts, which each rank puts in another order:
    //
    //   Pair  Degrees  Shared  Jaccard  Cosine
    //   1, 2  4, 9     3       0.3      0.5
    //   3, 4  2, 7     2       0.286    0.535
    //   5, 6  1, 1     1       1        1
    private static final long[][] THREE_PAIRS = {
        {1, 1, 0, 4}, {2, 1, 1, 9}, {3, 1, 20, 2}, {4, 1, 20, 7}, {5, 2, 30, 1}
    };

    @Test
    void pairsHaveTheirFiguresAndComeInTheOrderOfTheirRank() {
        try (Graph graph = Streams.graphOfBlocks(THREE_PAIRS)) {
            List<VertexPair> pairs = graph.pairs(Side.LEFT, 2);
            assertEquals("VertexPair[first=1, second=2, shared=3]", pairs.get(0).toString());
            assertEquals(0.3, pairs.get(0).jaccard());
            assertEquals(0.5, pairs.get(0).cosine());
            assertEquals(1, pairs.get(1).butterflies());
            assertArrayEquals(new long[] {1, 3, 5}, firsts(graph, USUAL));
            assertArrayEquals(new long[] {5, 1, 3}, firsts(graph, USUAL.withRank(Rank.JACCARD)));
            assertArrayEquals(new long[] {5, 3, 1}, firsts(graph, USUAL.withRank(Rank.COSINE)));
        }
    }

    @Test
    void theTopAndTheMinimumLimitThePairs() {
        try (Graph graph = Streams.graphOfBlocks(new long[][] {{0, 3, 0, 10}})) {
            assertEquals(45, graph.pairs(Side.RIGHT, USUAL.withMinShared(3), ALL).size());
            assertEquals(7, graph.pairs(Side.RIGHT, 7).size());
            assertEquals(List.of(), graph.pairs(Side.RIGHT, 0));
            assertEquals(List.of(), graph.pairs(Side.RIGHT, USUAL.withMinShared(4), ALL));
        }
    }

    @Test
    void threadsEachGetThePairsThatTheyAskedFor() {
        try (Graph graph = Streams.graphOfBlocks(THREE_PAIRS)) {
            IntStream least = IntStream.range(0, 900).parallel().map(i -> 1 + i % 3);
            least.forEach(n -> assertEquals(4 - n, firsts(graph, USUAL.withMinShared(n)).length));
        }
    }

    @Test
    void aBadSearchIsRefusedWithItsCause() {
        // A star of 5,000 lefts has over 12 million pairs.
        Graph graph = Streams.graphOfBlocks(new long[][] {{0, 5000, 0, 1}});
        assertRefused("min_shared", () -> graph.pairs(Side.LEFT, USUAL.withMinShared(0), 1));
        assertRefused("minShared", () -> USUAL.withMinShared(-1));
        assertRefused("top", () -> graph.pairs(Side.LEFT, -1));
        assertThrows(LimitException.class, () -> graph.pairs(Side.LEFT, ALL));
        graph.close();
        assertThrows(IllegalStateException.class, () -> graph.pairs(Side.LEFT, 1));
    }

    private static long[] firsts(Graph graph, PairRules rules) {
        return graph.pairs(Side.LEFT, rules, ALL).stream().mapToLong(VertexPair::first).toArray();
    }
}
