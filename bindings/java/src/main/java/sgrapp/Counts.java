package sgrapp;

/** Checks what C cannot: there a negative count would be a huge one, and an array has no length. */
final class Counts {
    private Counts() {}

    static void requireNotNegative(String name, long count) {
        if (count < 0) {
            throw new IllegalArgumentException(name + " cannot be negative, but is " + count);
        }
    }

    static void requireSameLength(long[] lefts, String name, int length) {
        if (length != lefts.length) {
            throw new IllegalArgumentException(
                    "there are " + lefts.length + " lefts but " + length + " " + name);
        }
    }
}
