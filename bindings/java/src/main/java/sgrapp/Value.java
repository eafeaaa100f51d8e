package sgrapp;

import java.util.Arrays;

/** An immutable result, equal to another of its class whose fields have the same bits. */
abstract class Value {
    private final long[] bits;

    Value(long... bits) {
        this.bits = bits;
    }

    @Override
    public boolean equals(Object other) {
        return other != null
                && other.getClass() == getClass()
                && Arrays.equals(bits, ((Value) other).bits);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bits);
    }
}
