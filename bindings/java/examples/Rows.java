import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file of {@code left right time} rows. */
final class Rows {
    private Rows() {}

    interface Sink {
        void accept(long left, long right, long time);
    }

    static void read(Path file, Sink sink) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            long number = 1;
            for (String line; (line = lines.readLine()) != null; number++) {
                if (line.isBlank()) {
                    continue;
                }
                String[] fields = line.strip().split("\\s+");
                try {
                    sink.accept(
                            Long.parseUnsignedLong(fields[0]),
                            Long.parseUnsignedLong(fields[1]),
                            Long.parseLong(fields[2]));
                } catch (NumberFormatException | ArrayIndexOutOfBoundsException cause) {
                    throw new IOException(
                            file + ":" + number + ": expected `left right time`", cause);
                }
            }
        }
    }
}
