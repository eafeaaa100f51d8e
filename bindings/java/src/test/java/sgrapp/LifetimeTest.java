package sgrapp;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;

/** Native memory and the native library, against threads, collections and class loaders. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LifetimeTest {
    @AfterEach
    void forgetTheFolder() {
        System.clearProperty("sgrapp.tmpdir");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void memoryStaysFlatOverAHundredThousandCounters() throws IOException {
        createAndClose(20_000);
        long before = residentKilobytes();
        createAndClose(100_000);
        // The bound is a leak of 80 bytes a counter.
        long growth = residentKilobytes() - before;
        assertTrue(growth < 8000, "grew by " + growth + " kB");
    }

    @Test
    void aForgottenHandleIsFreedAndAClosedOneOnlyOnce() throws InterruptedException {
        List<Long> freed = new CopyOnWriteArrayList<>();
        Handle closed = new Handle("counter", 1, freed::add);
        closed.close();
        closed.close();
        closed = null;
        new Handle("counter", 2, freed::add);
        collectUntil(() -> freed.contains(2L));
        assertEquals(List.of(1L, 2L), freed);
    }

    @Test
    void closeIsSafeAgainstACallOnAnotherThread() throws InterruptedException {
        Batch records = Streams.random(5000, 100);
        for (int round = 0; round < 50; round++) {
            Counter counter = Counter.builder().build();
            CountDownLatch busy = new CountDownLatch(1);
            CompletableFuture<Void> caller =
                    onAnotherThread(
                            () ->
                                    assertThrows(
                                            IllegalStateException.class,
                                            () -> {
                                                while (true) {
                                                    counter.push(
                                                            records, report -> busy.countDown());
                                                    counter.query();
                                                }
                                            }));
            busy.await();
            counter.close();
            caller.join();
        }
    }

    @Test
    void countersMergeIntoEachOtherWithoutDeadlock() {
        try (Counter a = Counter.builder().build();
                Counter b = Counter.builder().build()) {
            CompletableFuture<Void> backwards = onAnotherThread(() -> mergeOften(b, a));
            mergeOften(a, b);
            backwards.join();
            assertEquals(a.query(), b.query());
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void eachClassLoaderHasItsOwnLibraryUntilItIsCollected(@TempDir Path parent) throws Exception {
        Path folder = parent.resolve("made on demand");
        System.setProperty("sgrapp.tmpdir", folder.toString());
        WeakReference<ClassLoader> loader = useTwoLoaders(folder);
        assertArrayEquals(new String[0], folder.toFile().list());
        collectUntil(() -> loader.get() == null && mappedFiles(folder) == 0);
    }

    @Test
    void aFolderThatCannotBeUsedIsNamedWithTheRemedy(@TempDir Path parent) throws IOException {
        Path file = Files.createFile(parent.resolve("not a folder"));
        System.setProperty("sgrapp.tmpdir", file.toString());
        try (URLClassLoader loader = newLoader()) {
            String message =
                    assertThrows(
                                    UnsatisfiedLinkError.class,
                                    () -> Class.forName("sgrapp.Native", true, loader))
                            .getMessage();
            assertTrue(
                    message.contains(file.toString()) && message.contains("-Dsgrapp.tmpdir"),
                    message);
        }
    }

    private static WeakReference<ClassLoader> useTwoLoaders(Path folder) throws Exception {
        try (URLClassLoader first = newLoader();
                URLClassLoader second = newLoader()) {
            for (ClassLoader loader : List.of(first, second)) {
                Object builder =
                        loader.loadClass("sgrapp.Counter").getMethod("builder").invoke(null);
                ((AutoCloseable) builder.getClass().getMethod("build").invoke(builder)).close();
            }
            assertEquals(2, mappedFiles(folder));
            return new WeakReference<>(first);
        }
    }

    private static URLClassLoader newLoader() {
        URL classes = Counter.class.getProtectionDomain().getCodeSource().getLocation();
        return new URLClassLoader(new URL[] {classes}, null);
    }

    private static long mappedFiles(Path folder) {
        return assertDoesNotThrow(() -> Files.readAllLines(Path.of("/proc/self/maps"))).stream()
                .filter(line -> line.contains(folder.toString()))
                .map(line -> line.substring(line.indexOf('/')))
                .distinct()
                .count();
    }

    private static void collectUntil(BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean()) {
            System.gc();
            Thread.sleep(10);
        }
    }

    private static CompletableFuture<Void> onAnotherThread(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }

    private static void mergeOften(Counter target, Counter source) {
        for (int i = 0; i < 20_000; i++) {
            target.merge(source);
        }
    }

    private static void createAndClose(int counters) {
        Batch records = Streams.complete(3, 3);
        for (int i = 0; i < counters; i++) {
            try (Counter counter = Counter.builder().window(4).build()) {
                counter.push(records);
                counter.load(counter.save());
            }
        }
    }

    private static long residentKilobytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
