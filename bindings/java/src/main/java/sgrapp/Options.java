package sgrapp;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** A builder's settings. They are kept in Java, so that a builder needs no closing. */
final class Options {
    private final Map<String, LongConsumer> settings = new HashMap<>();

    /** Tries a setting at once, so that a bad value fails at the line that gave it. */
    void set(String name, LongConsumer setting) {
        withDefaults(
                options -> {
                    setting.accept(options);
                    return 0;
                });
        settings.put(name, setting);
    }

    void setThreads(int threads) {
        Counts.requireNotNegative("threads", threads);
        set("threads", options -> Native.setThreads(options, threads));
    }

    void setKernel(Kernel kernel) {
        set("kernel", options -> Native.setKernel(options, kernel.ordinal()));
    }

    /** Gives native options to {@code create}, and returns the address that it makes. */
    long apply(LongUnaryOperator create) {
        return withDefaults(
                options -> {
                    settings.values().forEach(setting -> setting.accept(options));
                    return create.applyAsLong(options);
                });
    }

    private static long withDefaults(LongUnaryOperator use) {
        long options = Native.optionsCreate();
        try {
            return use.applyAsLong(options);
        } finally {
            Native.optionsDestroy(options);
        }
    }
}
