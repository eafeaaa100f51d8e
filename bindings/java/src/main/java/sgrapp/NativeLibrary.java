package sgrapp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Unpacks the jar's native library and loads it.
 *
 * <p>The JVM lets only one class loader load a given file, and hosts such as Flink load these
 * classes again for each job, so each loader gets a file of its own.
 */
final class NativeLibrary {
    private static final String PROPERTY = "sgrapp.tmpdir";
    private static final String VARIABLE = "SGRAPP_TMPDIR";

    private NativeLibrary() {}

    static void load() {
        String name = System.mapLibraryName("sgrapp_jni");
        String platform = System.getProperty("os.name") + "-" + System.getProperty("os.arch");
        InputStream library =
                NativeLibrary.class.getResourceAsStream("native/" + platform + "/" + name);
        if (library == null) {
            throw new UnsatisfiedLinkError(
                    "this sgrapp jar has no native library for " + platform + "; build it there");
        }
        Path folder = folder();
        try (library) {
            Files.createDirectories(folder);
            loadCopy(library, Files.createTempFile(folder, null, "-" + name));
        } catch (IOException | UnsatisfiedLinkError cause) {
            String message =
                    String.format(
                            "cannot load sgrapp's native library through %s (%s). If that folder is"
                                    + " read-only or noexec, name another with -D%s or %s",
                            folder, cause, PROPERTY, VARIABLE);
            throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(message).initCause(cause);
        }
    }

    private static Path folder() {
        String fallback = System.getenv().getOrDefault(VARIABLE, "");
        if (fallback.isEmpty()) {
            fallback = System.getProperty("java.io.tmpdir");
        }
        return Path.of(System.getProperty(PROPERTY, fallback)).toAbsolutePath();
    }

    private static void loadCopy(InputStream library, Path file) throws IOException {
        try {
            try (OutputStream copy = Files.newOutputStream(file)) {
                library.transferTo(copy);
            }
            System.load(file.toString());
        } finally {
            // A loaded library outlives its file, so not even a killed process leaves one behind.
            Files.deleteIfExists(file);
        }
    }
}
