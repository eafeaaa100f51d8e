package sgrapp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;

class ClockTest {
    @Test
    void aJumpIsRefusedUntilTheClockIsMoved() {
        try (Counter counter = Counter.builder().maxJump(10).build()) {
            Batch edges = Streams.complete(2, 2);
            Batch records = Batch.of(edges.lefts, edges.rights, new long[] {100, 110, 120, 9000});
            assertEquals(
                    3, assertThrows(JumpException.class, () -> counter.push(records)).consumed());
            assertThrows(JumpException.class, () -> counter.push(1, 1, 9000));
            Info info = counter.info();
            assertEquals(List.of(3L, 10L), List.of(info.records(), info.maxJump()));
            assertEquals(OptionalLong.of(120), info.latestTime());

            counter.advanceClock(9000);
            counter.push(records.slice(3, 4));
            assertEquals(1, counter.query().value());
        }
    }

    @Test
    void aLongPushSaysWhereAJumpIsAndLosesNoReport() {
        long[] ids = LongStream.range(0, 10_000).toArray();
        long[] times = ids.clone();
        times[9000] = 1_000_000;
        Batch records = Batch.of(ids, ids, times);
        try (Counter counter = Counter.builder().maxJump(10).window(100).maxReports(7).build()) {
            List<Report> reports = new ArrayList<>();
            JumpException jump =
                    assertThrows(JumpException.class, () -> counter.push(records, reports::add));
            assertEquals(9000, jump.consumed());
            counter.push(records.slice(jump.consumed() + 1, records.size()), reports::add);
            assertEquals(9999 / 100, reports.size());
        }
    }

    @Test
    void anOriginStartsEachWindow() {
        try (Counter counter = Counter.builder().slide(10).origin(-7).build()) {
            long[] ids = {1, 2, 3};
            counter.push(Batch.of(ids, ids, new long[] {3, 12, 13}));
            Report report = counter.nextReport().orElseThrow();
            assertEquals(
                    List.of(3L, 13L, 2L),
                    List.of(report.start(), report.end(), report.windowRecords()));
            assertEquals(OptionalLong.of(-7), counter.info().origin());
        }
    }

    @Test
    void timesThatAreNotSetAreEmpty() {
        try (Counter counter = Counter.builder().build()) {
            assertEquals(OptionalLong.empty(), counter.info().origin());
            assertEquals(OptionalLong.empty(), counter.info().latestTime());
        }
    }

    @Test
    void badOptionsAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> Counter.builder().maxJump(0));
        assertThrows(IllegalArgumentException.class, () -> Counter.builder().origin(5).build());
    }
}
