package sgrapp;

import static org.junit.jupiter.api.Assertions.*;
import static sgrapp.BadInputTest.assertRefused;

import org.junit.jupiter.api.Test;

import java.util.Arrays;
import java.util.stream.IntStream;

class ChanceTest {
    /** Two copies of K(4, 4), and so the most butterflies that these degrees allow. */
    private static final long[][] APART = {{0, 4, 10, 4}, {4, 4, 14, 4}};

    @Test
    void aShuffleKeepsEachDegreeAndFollowsItsSeed() {
        try (Graph graph = Streams.graphOfBlocks(APART)) {
            Batch shuffle = graph.shuffle(1);
            assertEquals(32, shuffle.size());
            long[] rights = rightsOf(shuffle);
            assertArrayEquals(rights, rightsOf(graph.shuffle(1)));
            assertFalse(Arrays.equals(rights, rightsOf(graph.shuffle(2))));
            Arrays.sort(rights);
            for (int i = 0; i < 32; i++) {
                assertEquals(i / 4, shuffle.left(i));
                assertEquals(10 + i / 4, rights[i]);
            }
        }
    }

    @Test
    void theIdsOfASliceAreCountedFromItsStart() {
        Batch slice = Streams.complete(2, 3).slice(4, 5);
        assertEquals(1, slice.left(0));
        assertEquals(1, slice.right(0));
        assertThrows(IndexOutOfBoundsException.class, () -> slice.right(1));
    }

    @Test
    void separateBlocksAreFarAboveChance() {
        try (Graph graph = Streams.graphOfBlocks(APART)) {
            Chance chance = graph.chance(50, 1);
            assertEquals(2 * Streams.completeButterflies(4, 4), chance.butterflies());
            assertTrue(chance.least() < chance.mean() && chance.mean() < chance.most());
            assertEquals((chance.butterflies() - chance.mean()) / chance.sd(), chance.z(), 1e-9);
            assertTrue(chance.z() > 3);
            assertNotEquals(chance, graph.chance(50, 2));
        }
    }

    @Test
    void aCompleteGraphIsItsOnlyShuffle() {
        try (Graph graph = Streams.graphOfBlocks(new long[][] {{0, 3, 0, 4}})) {
            assertEquals(
                    "Chance[butterflies=18, mean=18.0, sd=0.0, z=NaN]",
                    graph.chance(2, 0).toString());
            assertRefused("shuffles", () -> graph.chance(1, 0));
            assertRefused("shuffles", () -> graph.chance(-1, 0));
        }
    }

    private static long[] rightsOf(Batch batch) {
        return IntStream.range(0, batch.size()).mapToLong(batch::right).toArray();
    }
}
