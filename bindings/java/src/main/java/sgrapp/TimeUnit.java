package sgrapp;

/** What a record's time means. It is a label that is saved with the state; no count uses it. */
public enum TimeUnit {
    /** Integers in some unit. */
    UNKNOWN,
    /** The record's position in the stream, from 1. */
    POSITION,
    /** Seconds. */
    SECONDS,
    /** Milliseconds. */
    MILLISECONDS,
    /** Microseconds. */
    MICROSECONDS,
    /** Nanoseconds. */
    NANOSECONDS,
    /** Dates, as microseconds since 1970-01-01T00:00:00Z. */
    DATE,
    /** Seconds that were written as decimals, as microseconds. */
    DECIMAL
}
