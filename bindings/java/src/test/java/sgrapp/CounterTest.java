package sgrapp;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.Test;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

class CounterTest {
    @Test
    void givesThePapersCountOfMovieLens() throws IOException {
        Batch ratings = Streams.ml100k();
        assertEquals(220_548_028, Sgrapp.countButterflies(ratings.lefts, ratings.rights));
        try (Counter counter = Counter.builder().build()) {
            counter.push(ratings);
            assertEquals(OptionalLong.of(220_548_028), counter.query().exact());
        }
    }

    @Test
    void takesEveryLongAsAnId() {
        try (Counter counter = Counter.builder().build()) {
            for (long left : new long[] {0, -1}) {
                counter.push(left, Long.MIN_VALUE, Long.MIN_VALUE);
                counter.push(left, Long.MAX_VALUE, Long.MAX_VALUE);
            }
            assertEquals(1, counter.query().value());
            counter.delete("18446744073709551615", "-9223372036854775808", 0);
            assertEquals(0, counter.query().value());
            counter.push(" -1 ", "9223372036854775808.0", 0);
            assertEquals(1, counter.query().value());
        }
    }

    @Test
    void givesTheSameReportsInABatchAsOneByOne() {
        Batch records = Streams.random(10_000, 200);
        CounterBuilder builder = Counter.builder().window(700).maxEdges(1000);
        try (Counter batched = builder.build();
                Counter single = builder.build()) {
            batched.push(records.slice(0, 5));
            batched.push(records.slice(2, 10_000).slice(3, 9998));
            for (int i = 0; i < records.size(); i++) {
                single.push(records.lefts[i], records.rights[i], i + 1);
            }
            List<Report> reports = batched.drainReports();
            assertEquals(10_000 / 700, reports.size());
            assertEquals(single.drainReports(), reports);
            assertNotEquals(reports.get(0), reports.get(1));
        }
    }

    @Test
    void countsPositionsOnAcrossASave() {
        try (Counter first = Counter.builder().window(6).build();
                Counter second = Counter.builder().build()) {
            first.push(Streams.complete(2, 4));
            second.load(first.save());
            second.push(Streams.complete(2, 2));
            Report last = second.drainReports().get(1);
            assertEquals(List.of(7L, 12L), List.of(last.start(), last.end()));
        }
    }

    @Test
    void aPushThatYieldsLosesNoReport() {
        try (Counter counter = Counter.builder().window(1).maxReports(3).build()) {
            counter.push(0, 0, 0);
            List<Long> windows = new ArrayList<>();
            counter.push(Streams.complete(50, 100), report -> windows.add(report.window()));
            assertEquals(
                    LongStream.rangeClosed(0, 5000).boxed().collect(Collectors.toList()), windows);
            assertEquals(0, counter.info().droppedReports());

            counter.push(Streams.complete(2, 5));
            assertEquals(10 - 3, counter.info().droppedReports());
        }
    }

    @Test
    void aConsumerThatThrowsLeavesTheCounterUsable() {
        try (Counter counter = Counter.builder().window(1).maxReports(2).build()) {
            Batch records = Streams.complete(4, 4);
            assertThrows(
                    ArithmeticException.class,
                    () ->
                            counter.push(
                                    records,
                                    report -> {
                                        throw new ArithmeticException();
                                    }));
            counter.push(records.slice((int) counter.info().records(), records.size()));
            assertEquals(16, counter.query().records());
            assertEquals(Streams.completeButterflies(4, 4), counter.query().value());
        }
    }

    @Test
    void onlyTheCallerClosesAManualWindow() {
        try (Counter counter = Counter.builder().window(Counter.WINDOW_MANUAL).build()) {
            counter.push(Streams.complete(50, 50));
            assertTrue(counter.nextReport().isEmpty());
            counter.closeWindow();
            assertEquals(
                    OptionalLong.of(Streams.completeButterflies(50, 50)),
                    counter.nextReport().orElseThrow().windowButterflies());
            assertEquals(Counter.WINDOW_MANUAL, counter.info().window());
        }
    }

    @Test
    void movingTheClockClosesAWindow() {
        try (Counter counter = Counter.builder().slide(10).maxWindowRecords(4).build()) {
            counter.push(Streams.complete(3, 3));
            counter.advanceClock(11);
            Report report = counter.nextReport().orElseThrow();
            assertEquals(10, report.end());
            assertEquals(Streams.completeButterflies(3, 3), report.estimate());
            assertEquals(OptionalLong.empty(), report.windowButterflies());
        }
    }

    @Test
    void aTrueCountFarAboveTheEstimateRaisesAlpha() {
        try (Counter counter =
                Counter.builder()
                        .method(Method.SGRAPP_X)
                        .window(4)
                        .alpha(1)
                        .alphaStep(0.25)
                        .build()) {
            counter.setTruth(0, 1000);
            counter.setTruth(1, 1000);
            counter.push(Streams.complete(2, 4));
            assertEquals(1.25, counter.drainReports().get(1).alpha());
        }
    }

    @Test
    void shardsMergeToTheWhole() {
        Batch records = Streams.random(5000, 100);
        CounterBuilder builder = Counter.builder().window(0).maxEdges(1000).seed(7);
        try (Counter whole = builder.build();
                Counter merged = builder.build()) {
            whole.push(records);
            for (int shard = 0; shard < 3; shard++) {
                try (Counter part = builder.build()) {
                    part.load(whole.save());
                    part.keepShard(shard, 3);
                    assertTrue(part.info().keptEdges() < 500);
                    merged.merge(part);
                }
            }
            assertEquals(Basis.SAMPLED, merged.query().basis());
            assertEquals(whole.query(), merged.query());
        }
    }

    @Test
    void anEdgeIsKeptByItsOwnShardAlone() {
        for (int shard = 0; shard < 5; shard++) {
            try (Counter counter = Counter.builder().build()) {
                counter.push(12, 34, 0);
                counter.keepShard(shard, 5);
                assertEquals(
                        shard == Sgrapp.edgeShard(12, 34, 5) ? 1 : 0, counter.info().keptEdges());
            }
        }
    }

    @Test
    void infoGivesBackEachOption() {
        CounterBuilder builder =
                Counter.builder()
                        .window(2)
                        .maxEdges(30)
                        .seed(-4)
                        .slide(5)
                        .span(60)
                        .alpha(0.7)
                        .supervise(8)
                        .tolerance(0.9)
                        .alphaStep(0.1)
                        .gamma(0.11)
                        .maxWindowRecords(12)
                        .maxReports(13)
                        .threads(14)
                        .method(Method.EXACT)
                        .timeUnit(TimeUnit.DATE)
                        .kernel(Kernel.PORTABLE);
        try (Counter counter = builder.build()) {
            Info info = counter.info();
            assertEquals(
                    List.of(2L, 30L, -4L, 5L, 60L, 0.7, 8L, 0.9, 0.1, 0.11, 12L, 13L, 14),
                    List.of(
                            info.window(),
                            info.maxEdges(),
                            info.seed(),
                            info.slide(),
                            info.span(),
                            info.alpha(),
                            info.supervise(),
                            info.tolerance(),
                            info.alphaStep(),
                            info.gamma(),
                            info.maxWindowRecords(),
                            info.maxReports(),
                            info.threads()));
            assertEquals(
                    List.of(Method.EXACT, TimeUnit.DATE, Kernel.PORTABLE),
                    List.of(info.method(), info.timeUnit(), info.kernel()));
        }
    }

    @Test
    void infoTellsTheProgress() {
        try (Counter counter = Counter.builder().span(10).build()) {
            long[] ids = {1, 2, 3, 4, 5, 6, 7};
            counter.push(Batch.of(ids, ids, new long[] {5, 15, 25, 35, 34, 33, 1}));
            counter.nextReport();
            Info info = counter.info();
            assertEquals(
                    List.of(7L, 3L, 1L, 3L, 2L),
                    List.of(
                            info.records(),
                            info.lateRecords(),
                            info.droppedRecords(),
                            info.windows(),
                            info.unreadReports()));
            assertTrue(info.memoryBytes() > 100);
        }
    }

    @Test
    void isTheVersionOfTheJar() {
        assertEquals(System.getProperty("jar.version"), Sgrapp.version());
    }
}
