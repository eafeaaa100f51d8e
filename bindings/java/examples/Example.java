import sgrapp.Counter;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Prints the butterflies in a file of {@code left right time} rows. */
public final class Example {
    private Example() {}

    public static void main(String[] arguments) throws IOException {
        try (Counter counter = Counter.builder().build()) {
            Rows.read(Path.of(arguments[0]), counter::push);
            System.out.printf(Locale.ROOT, "%.0f%n", counter.query().value());
        }
    }
}
