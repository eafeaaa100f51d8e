package sgrapp.flink;

import static org.junit.jupiter.api.Assertions.*;

import static sgrapp.flink.Click.DAY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import sgrapp.Basis;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

class RestoreTest {
    private static final long STEP = 30 * DAY;

    /** More than a step, so that every snapshot has records that wait. */
    private static final long LAG = 40 * DAY;

    private final Sampling sampling = new Sampling(10_000, 7);
    private final List<Click> clicks = Click.ml100k();
    @TempDir private Path folder;

    RestoreTest() throws IOException {}

    private static Butterflies monthly(Sampling sampling) {
        return Butterflies.every(Duration.ofMillis(STEP)).sampling(sampling);
    }

    private Job inserts(Sampling sampling, int parallelism, String... settings) {
        Job job = new Job(clicks, parallelism, settings);
        return job.countInserts(monthly(sampling), job.source(1, LAG));
    }

    private Job withDeletes(Sampling sampling, int parallelism, String... settings) {
        Job job = new Job(clicks, parallelism, settings);
        return job.countWithDeletes(monthly(sampling), job.source(1, LAG));
    }

    private static ButterflyReport last(List<ButterflyReport> reports) {
        return reports.get(reports.size() - 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailedTaskRestoresAndFreesItsMemory(boolean unaligned) throws Exception {
        WatchedSampling watched = new WatchedSampling(sampling.maxEdges, sampling.seed);
        Job job =
                inserts(
                        watched,
                        2,
                        "execution.checkpointing.unaligned.enabled=" + unaligned,
                        "execution.checkpointing.unaligned.forced=" + unaligned,
                        "restart-strategy.exponential-delay.initial-backoff=1ms",
                        "execution.checkpointing.dir=" + folder.toUri());
        job.runFailingAfter(60_000);
        // The test's sink has no transactions, so it may see a report again.
        assertEquals(
                Click.reports(clicks, STEP, sampling),
                job.results(ButterflyReport.class).stream()
                        .distinct()
                        .collect(Collectors.toList()));
        watched.assertAllClosed();
    }

    @Test
    void aSavepointAtTwoResumesAtThree() throws Exception {
        Job first = inserts(sampling, 2);
        String savepoint = first.stopWithSavepointAfter(60_000, folder);
        List<ButterflyReport> reports = new ArrayList<>(first.results(ButterflyReport.class));
        assertEquals(Basis.SAMPLED, last(reports).basis);
        reports.addAll(inserts(sampling, 3, savepoint).run());
        assertEquals(Click.reports(clicks, STEP, sampling), reports);
    }

    @Test
    void edgesDeletedAfterARescaleLeaveTheSample() throws Exception {
        long end = clicks.get(clicks.size() - 1).time;
        List.copyOf(clicks).forEach(click -> clicks.add(click.deletedAt(end + STEP)));
        String savepoint = withDeletes(sampling, 2).stopWithSavepointAfter(60_000, folder);
        List<ButterflyReport> reports = withDeletes(sampling, 3, savepoint).run();

        ButterflyReport beforeDeletes = reports.get(reports.size() - 2);
        assertEquals(
                last(Click.reports(clicks.subList(0, 100_000), STEP, sampling)), beforeDeletes);
        assertEquals(
                List.of(200_000L, 0.0, 0.0),
                List.of(last(reports).records, last(reports).edges, last(reports).estimate));
    }

    @Test
    void aDeletedEdgeStaysDeletedThroughRescales() throws Exception {
        clicks.subList(40_000, clicks.size()).clear();
        for (int i = 0; i < 10_000; i++) {
            clicks.add(clicks.get(3 * i).deletedAt(clicks.get(39_999).time + 1 + i * (DAY / 100)));
        }
        Sampling roomy = new Sampling(40_000, 7);
        String atTwo = withDeletes(roomy, 2).stopWithSavepointAfter(35_000, folder);
        String atThree = withDeletes(roomy, 3, atTwo).stopWithSavepointAfter(47_000, folder);
        assertEquals(
                last(Click.reports(clicks, STEP, roomy)),
                last(withDeletes(roomy, 2, atThree).run()));
    }

    @Test
    void aShardWithNoNewRecordIsStillInTheReportsAfterARestore() throws Exception {
        clicks.subList(5000, clicks.size()).clear();
        for (int i = 0; i < 10_000; i++) {
            clicks.add(Click.insert(1L, 1L, clicks.get(4999).time + (i < 9999 ? 3 : 6) * STEP));
        }
        String savepoint = inserts(sampling, 4).stopWithSavepointAfter(5200, folder);
        List<ButterflyReport> expected = Click.reports(clicks, STEP, sampling);
        assertEquals(
                expected.subList(expected.size() - 2, expected.size()),
                inserts(sampling, 4, savepoint).run());
    }

    @Test
    void aRestoreMayLowerTheBudgetButNotRaiseItOrChangeTheSeed() throws Exception {
        String savepoint = inserts(sampling, 2).stopWithSavepointAfter(60_000, folder);
        String forEver = "restart-strategy.type=exponential-delay";
        WatchedSampling otherSeed = new WatchedSampling(10_000, 8);
        inserts(otherSeed, 2, savepoint, forEver)
                .assertFails("saved with seed 7, but the job has seed 8");
        otherSeed.assertAllClosed();
        inserts(new Sampling(20_000, 7), 2, savepoint, forEver)
                .assertFails("saved with maxEdges 10000, but the job has 20000");

        Sampling smaller = new Sampling(5000, 7);
        assertEquals(
                Click.count(clicks, smaller).value(),
                last(inserts(smaller, 1, savepoint).run()).estimate);
    }
}
