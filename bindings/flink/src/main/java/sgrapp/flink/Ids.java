package sgrapp.flink;

import sgrapp.Sgrapp;

/** The ids that a job may give: integers and text. */
final class Ids {
    private Ids() {}

    static long of(Object id) {
        if (id instanceof Long
                || id instanceof Integer
                || id instanceof Short
                || id instanceof Byte) {
            return ((Number) id).longValue();
        }
        if (id instanceof CharSequence) {
            return Sgrapp.textId(id.toString());
        }
        throw new IllegalArgumentException(
                "an id must be an integer or text, but " + id + " is a " + id.getClass().getName());
    }
}
