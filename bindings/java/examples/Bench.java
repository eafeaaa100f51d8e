import sgrapp.Batch;
import sgrapp.Counter;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.LongStream;

/** Times a default counter in batches and then one record at a time, as the C benchmark does. */
public final class Bench {
    private static final int BATCH = 4096;
    private static final int RUNS = 5;

    private Bench() {}

    private interface Push {
        void range(Counter counter, int from, int to);
    }

    public static void main(String[] arguments) throws IOException {
        LongStream.Builder[] columns = {
            LongStream.builder(), LongStream.builder(), LongStream.builder()
        };
        Rows.read(
                Path.of(arguments[0]),
                (left, right, time) -> {
                    columns[0].add(left);
                    columns[1].add(right);
                    columns[2].add(time);
                });
        long[] lefts = columns[0].build().toArray();
        long[] rights = columns[1].build().toArray();
        long[] times = columns[2].build().toArray();
        Batch all = Batch.of(lefts, rights, times);

        double batched =
                bestNanoseconds(
                        all.size(), (counter, from, to) -> counter.push(all.slice(from, to)));
        double single =
                bestNanoseconds(
                        all.size(),
                        (counter, from, to) -> {
                            for (int i = from; i < to; i++) {
                                counter.push(lefts[i], rights[i], times[i]);
                            }
                        });
        System.out.printf(Locale.ROOT, "batches: %.0f records/s%n", 1e9 / batched);
        System.out.printf(Locale.ROOT, "single push: %.1f ns%n", single);
    }

    private static double bestNanoseconds(int records, Push push) {
        long best = Long.MAX_VALUE;
        for (int run = 0; run < RUNS; run++) {
            try (Counter counter = Counter.builder().build()) {
                long began = System.nanoTime();
                for (int from = 0; from < records; from += BATCH) {
                    push.range(counter, from, Math.min(from + BATCH, records));
                    counter.drainReports();
                }
                best = Math.min(best, System.nanoTime() - began);
            }
        }
        return (double) best / records;
    }
}
