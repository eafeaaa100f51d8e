package sgrapp;

import java.util.OptionalLong;

/** Reads a result struct of the C API, which crosses as 64 bits a field, in the header's order. */
final class Fields {
    private static final long UNKNOWN = -1;

    private final long[] bits;
    private int next;

    Fields(long[] bits) {
        this.bits = bits;
    }

    long nextLong() {
        return bits[next++];
    }

    double nextDouble() {
        return Double.longBitsToDouble(nextLong());
    }

    OptionalLong nextOptional() {
        long value = nextLong();
        return value == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(value);
    }

    /** Each enum declares its constants in the order of their values in C. */
    <E extends Enum<E>> E nextOf(E[] constants) {
        return constants[(int) nextLong()];
    }
}
