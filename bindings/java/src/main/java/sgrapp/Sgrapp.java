package sgrapp;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** The functions that need no counter. */
public final class Sgrapp {
    private Sgrapp() {}

    /** The version of the native library. */
    public static String version() {
        return Native.version();
    }

    /** Counts the butterflies among some edges exactly. Repeats add nothing. */
    public static long countButterflies(long[] lefts, long[] rights) {
        Counts.requireSameLength(lefts, "rights", rights.length);
        return Native.countButterflies(lefts, rights);
    }

    /**
     * Turns text into an id, the same in every language and release. ASCII white space is trimmed;
     * a plain decimal integer, perhaps followed by {@code .0}, is that number; any other text is
     * hashed.
     *
     * @throws IllegalArgumentException for half of a surrogate pair, which UTF-8 cannot hold
     */
    public static long textId(String text) {
        Objects.requireNonNull(text, "an id is null");
        // String.getBytes would write '?' instead, and so give different texts one id.
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
                throw new IllegalArgumentException("an id has an unpaired surrogate at index " + i);
            }
        }
        return Native.textId(text.getBytes(StandardCharsets.UTF_8));
    }

    /** A column of ids for a {@link Batch}, by {@link #textId}. */
    public static long[] textIds(String... texts) {
        return Arrays.stream(texts).mapToLong(Sgrapp::textId).toArray();
    }

    /**
     * An edge's shard, from 0 to {@code shards - 1}, by a hash that is independent of every sample
     * and the same in every release.
     */
    public static int edgeShard(long left, long right, int shards) {
        if (shards < 1) {
            throw new IllegalArgumentException("shards must be at least 1, but is " + shards);
        }
        return Native.edgeShard(left, right, shards);
    }
}
