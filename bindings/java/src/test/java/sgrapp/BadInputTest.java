package sgrapp;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

import java.util.Arrays;
import java.util.List;

class BadInputTest {
    private final Counter counter = Counter.builder().build();
    private final Graph graph = Graph.builder().build();
    private final long[] two = {1, 2};
    private final long[] three = {1, 2, 3};

    @AfterEach
    void close() {
        counter.close();
        graph.close();
    }

    static void assertRefused(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static void assertAllThrow(Class<? extends Throwable> type, Executable... calls) {
        for (int i = 0; i < calls.length; i++) {
            assertThrows(type, calls[i], "call " + i);
        }
    }

    @Test
    void arraysOfDifferentLengths() {
        assertRefused("2 lefts but 3 rights", () -> Batch.of(two, three));
        assertRefused("2 lefts but 3 rights", () -> Batch.of(two, three, two));
        assertRefused("3 lefts but 2 times", () -> Batch.of(three, three, two));
        assertRefused("1 deletes", () -> Batch.of(two, two).withDeletes(new boolean[1]));
        assertRefused("3 lefts but 2 rights", () -> Sgrapp.countButterflies(three, two));
        assertThrows(
                IndexOutOfBoundsException.class,
                () -> Batch.of(three, three).slice(0, 2).slice(0, 3));
    }

    @Test
    void aBadOptionIsNamedAndLeavesTheBuilderAsItWas() {
        CounterBuilder builder = Counter.builder().maxEdges(50);
        assertRefused("edges", () -> builder.maxEdges(3));
        assertRefused("alpha", () -> builder.alpha(Double.NaN));
        assertRefused("gamma", () -> builder.gamma(1));
        assertRefused("slide", () -> builder.slide(0));
        assertRefused("threads", () -> Graph.builder().threads(0));
        try (Counter built = builder.build()) {
            assertEquals(50, built.info().maxEdges());
        }
    }

    @Test
    void aNegativeCountIsNotTakenAsAHugeOne() {
        assertRefused("window", () -> Counter.builder().window(-1));
        assertRefused("supervise", () -> Counter.builder().supervise(-1));
        assertRefused("shards", () -> Sgrapp.edgeShard(1, 2, -1));
        assertRefused("shards", () -> counter.keepShard(0, -1));
        assertRefused("window", () -> counter.setTruth(-1, 0));
        assertRefused("top", () -> graph.edgeSupport(-1));
    }

    @Test
    void optionsThatConflict() {
        assertRefused("window", Counter.builder().method(Method.SGRAPP).window(0)::build);
        assertRefused("span", Counter.builder().slide(10).span(5)::build);
    }

    @Test
    void aKernelOfAnotherProcessor() {
        Kernel foreign =
                System.getProperty("os.arch").equals("aarch64") ? Kernel.AVX2 : Kernel.NEON;
        assertThrows(UnsupportedOperationException.class, () -> Counter.builder().kernel(foreign));
    }

    @Test
    void nulls() {
        assertAllThrow(
                NullPointerException.class,
                () -> counter.push(null, "a", 0),
                () -> counter.push(null),
                () -> counter.push(Batch.of(two, two), null),
                () -> counter.load(null),
                () -> counter.merge(null),
                () -> graph.vertexSupport(null),
                () -> Batch.of(two, two, null),
                () -> Sgrapp.textIds("a", null),
                () -> Sgrapp.countButterflies(null, two),
                () -> Counter.builder().method(null));
        assertEquals(0, counter.info().records());
    }

    @Test
    void halfASurrogatePair() {
        for (String text : List.of("\uD83E", "a\uDD8B", "\uDD8B\uD83E")) {
            assertRefused("surrogate", () -> Sgrapp.textId(text));
        }
    }

    @Test
    void aDamagedStateChangesNothing() {
        counter.push(Streams.complete(3, 3));
        byte[] state = counter.save();
        for (int i = 0; i < state.length; i++) {
            byte[] cut = Arrays.copyOf(state, i);
            byte[] flipped = state.clone();
            flipped[i] ^= 0x40;
            assertAllThrow(
                    SavedStateException.class,
                    () -> counter.load(cut),
                    () -> counter.load(flipped));
        }
        assertArrayEquals(state, counter.save());
    }

    @Test
    void countersWithDifferentSeedsDoNotMerge() {
        try (Counter other = Counter.builder().seed(1).build()) {
            String message =
                    assertThrows(IncompatibleException.class, () -> counter.merge(other))
                            .getMessage();
            assertTrue(message.contains("seed"), message);
        }
    }

    @Test
    void aDeleteFarIntoABatchRefusesAllOfIt() {
        boolean[] deletes = new boolean[10_000];
        deletes[9999] = true;
        Batch records = Streams.complete(100, 100).withDeletes(deletes);
        try (Counter fleet = Counter.builder().method(Method.FLEET3).build()) {
            assertAllThrow(
                    UnsupportedOperationException.class,
                    () -> fleet.push(records),
                    () -> fleet.push(records, report -> {}),
                    () -> fleet.delete(1, 2, 3));
            assertEquals(0, fleet.info().records());
        }
    }

    @Test
    void useAfterClose() {
        close();
        try (Counter open = Counter.builder().build()) {
            assertAllThrow(
                    IllegalStateException.class,
                    () -> counter.push(1, 2, 3),
                    () -> counter.delete(1, 2, 3),
                    () -> counter.push(Streams.complete(0, 1)),
                    () -> counter.push(Batch.of(two, two), report -> {}),
                    () -> counter.advanceClock(1),
                    () -> counter.setTruth(1, 1),
                    () -> counter.load(open.save()),
                    () -> counter.merge(open),
                    () -> open.merge(counter),
                    () -> counter.keepShard(0, 1),
                    () -> graph.push(Batch.of(two, two)),
                    () -> graph.vertexSupport(Side.LEFT),
                    counter::closeWindow,
                    counter::drainReports,
                    counter::query,
                    counter::info,
                    counter::save,
                    graph::stats,
                    graph::edgeSupport);
        }
    }
}
