package sgrapp;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Records for the tests. */
final class Streams {
    static final Path ROOT = Path.of("../..");

    private Streams() {}

    /** The complete graph, left by left, which has {@link #completeButterflies}. */
    static Batch complete(int lefts, int rights) {
        return Batch.of(
                LongStream.range(0, lefts * rights).map(i -> i / rights).toArray(),
                LongStream.range(0, lefts * rights).map(i -> i % rights).toArray());
    }

    /** A graph of blocks, each {first left, lefts, first right, rights} and complete. */
    static Graph graphOfBlocks(long[][] blocks) {
        Graph graph = Graph.builder().build();
        for (long[] block : blocks) {
            long edges = block[1] * block[3];
            LongStream lefts = LongStream.range(0, edges).map(i -> block[0] + i / block[3]);
            LongStream rights = LongStream.range(0, edges).map(i -> block[2] + i % block[3]);
            graph.push(Batch.of(lefts.toArray(), rights.toArray()));
        }
        return graph;
    }

    static long completeButterflies(long lefts, long rights) {
        return lefts * (lefts - 1) / 2 * (rights * (rights - 1) / 2);
    }

    static Batch random(int records, int vertices) {
        Random random = new Random(records);
        return Batch.of(
                random.longs(records, 0, vertices).toArray(),
                random.longs(records, 0, vertices).toArray());
    }

    /** MovieLens 100K in stable time order. */
    static Batch ml100k() throws IOException {
        String folder = System.getenv().getOrDefault("SGRAPP_DATA_DIR", "../shared/data");
        Path file = ROOT.resolve(folder).resolve("ml-100k/u.data");
        if (!Files.exists(file)) {
            assertFalse("true".equals(System.getenv("CI")), file + " is missing");
            abort("skipped: " + file + " is missing");
        }
        List<String[]> rows =
                Files.readAllLines(file).stream()
                        .map(line -> line.split("\t"))
                        .sorted(Comparator.comparingLong(row -> Long.parseLong(row[3])))
                        .collect(Collectors.toList());
        return Batch.of(column(rows, 0), column(rows, 1), column(rows, 3));
    }

    private static long[] column(List<String[]> rows, int index) {
        return rows.stream().mapToLong(row -> Long.parseLong(row[index])).toArray();
    }
}
