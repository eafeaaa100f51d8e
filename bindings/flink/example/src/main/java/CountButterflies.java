import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.enumerate.NonSplittingRecursiveEnumerator;
import org.apache.flink.connector.file.src.reader.TextLineInputFormat;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.ParameterTool;

import sgrapp.flink.Butterflies;
import sgrapp.flink.ButterflyReport;

import java.time.Duration;
import java.util.Locale;

/**
 * Counts a file of {@code left right time} rows, and prints its reports and then the total.
 *
 * <p>Arguments: {@code --input FILE [--step N] [--max-edges N] [--seed N]}. The step is in the unit
 * of the file's times. Only the caller knows that unit, so by default one step covers all.
 */
public final class CountButterflies {
    private CountButterflies() {}

    public static void main(String[] arguments) throws Exception {
        ParameterTool options = ParameterTool.fromArgs(arguments);
        DataStream<ButterflyReport> reports =
                Butterflies.every(Duration.ofMillis(options.getLong("step", Long.MAX_VALUE)))
                        .maxEdges(options.getLong("max-edges", 1 << 18))
                        .seed(options.getLong("seed", 0))
                        .count(rows(options.getRequired("input")), row -> row.f0, row -> row.f1);

        double total = 0;
        try (CloseableIterator<ButterflyReport> results =
                reports.executeAndCollect("Count butterflies")) {
            while (results.hasNext()) {
                ButterflyReport report = results.next();
                System.out.println(report);
                total = report.estimate;
            }
        }
        System.out.printf(Locale.ROOT, "%.0f%n", total);
    }

    private static DataStream<Tuple3<Long, Long, Long>> rows(String file) {
        FileSource<String> lines =
                FileSource.forRecordStreamFormat(new TextLineInputFormat(), new Path(file))
                        // The default passes over a file whose name begins with a dot or an
                        // underscore.
                        .setFileEnumerator(() -> new NonSplittingRecursiveEnumerator(path -> true))
                        .build();
        // Flink takes the least long to mean no timestamp.
        WatermarkStrategy<Tuple3<Long, Long, Long>> inTimeOrder =
                WatermarkStrategy.<Tuple3<Long, Long, Long>>forMonotonousTimestamps()
                        .withTimestampAssigner((row, none) -> Math.max(row.f2, Long.MIN_VALUE + 1));
        return StreamExecutionEnvironment.getExecutionEnvironment()
                .fromSource(lines, WatermarkStrategy.noWatermarks(), "Rows")
                .filter(line -> !line.isBlank())
                .map(CountButterflies::parse)
                .assignTimestampsAndWatermarks(inTimeOrder);
    }

    private static Tuple3<Long, Long, Long> parse(String line) {
        String[] fields = line.strip().split("\\s+");
        try {
            return Tuple3.of(
                    Long.parseUnsignedLong(fields[0]),
                    Long.parseUnsignedLong(fields[1]),
                    Long.parseLong(fields[2]));
        } catch (NumberFormatException | ArrayIndexOutOfBoundsException cause) {
            throw new IllegalArgumentException(
                    "expected `left right time`, but got: " + line, cause);
        }
    }
}
