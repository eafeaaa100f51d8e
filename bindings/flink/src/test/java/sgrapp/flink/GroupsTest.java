package sgrapp.flink;

import static org.junit.jupiter.api.Assertions.*;

import org.apache.flink.table.api.dataview.ListView;
import org.junit.jupiter.api.Test;

import sgrapp.flink.ApproxButterflies.Accumulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

class GroupsTest {
    private final WatchedSampling sampling = new WatchedSampling(2000, 7);

    @Test
    void aRowWritesAFewBytesOfSampleOnAverage() throws Exception {
        long[] written = {0};
        try (Groups groups = new Groups(sampling, 1 << 20)) {
            Accumulator group = groups.create();
            group.samples =
                    new ListView<>() {
                        @Override
                        public void add(byte[] sample) throws Exception {
                            written[0] += sample.length;
                            super.add(sample);
                        }
                    };
            for (long row = 0; row < 100_000; row++) {
                groups.addEdge(group, new long[] {row / 300, row % 300});
            }
            assertTrue(0 < written[0] && written[0] < 2 * 16 * 100_000, written[0] + " bytes");
            assertEquals(1, group.samples.getList().size());
            assertTrue(group.edges.getList().size() < 2000);
        }
    }

    @Test
    void aSmallGroupIsItsEdgesAndHoldsNoNativeMemory() throws Exception {
        Groups groups = new Groups(sampling, 1 << 20);
        Accumulator group = groups.create();
        for (long row = 0; row < 6; row++) {
            groups.addEdge(group, new long[] {row / 3, row % 3});
            groups.estimate(group);
        }
        assertEquals(3, groups.estimate(group));
        assertEquals(List.of(), group.samples.getList());
        sampling.assertAllClosed();
    }

    @Test
    void answersDoNotDependOnWhatTheCacheHolds() throws Exception {
        for (long cacheBytes : new long[] {0, 1 << 28}) {
            Random random = new Random(1);
            try (Groups groups = new Groups(sampling, cacheBytes)) {
                List<Accumulator> all = List.of(groups.create(), groups.create(), groups.create());
                List<List<Click>> rows =
                        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
                for (int round = 0; round < 100; round++) {
                    int i = random.nextInt(3);
                    for (int row = random.nextInt(200); row > 0; row--) {
                        long[] edge = random.longs(2, 0, 100).toArray();
                        groups.addEdge(all.get(i), edge);
                        rows.get(i).add(Click.insert(edge[0], edge[1], 0));
                    }
                    if (round % 20 == 19) {
                        groups.merge(all.get(i), all.get((i + 1) % 3));
                        rows.get(i).addAll(rows.get((i + 1) % 3));
                    }
                    assertEquals(
                            Click.count(rows.get(i), sampling).value(),
                            groups.estimate(all.get(i)));
                }
            }
            sampling.assertAllClosed();
        }
    }
}
