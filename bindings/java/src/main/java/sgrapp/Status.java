package sgrapp;

/** The header's {@code sgrapp_status}, with its names and in the order of its values. */
enum Status {
    OK,
    ERROR_ARGUMENT,
    ERROR_MEMORY,
    ERROR_LIMIT,
    ERROR_UNSUPPORTED,
    ERROR_INCOMPATIBLE,
    ERROR_STATE,
    ERROR_BUFFER,
    QUEUE_FULL,
    ERROR_INTERNAL,
    ERROR_JUMP;

    /** An installed library may be newer than this list, and its new statuses are then faults. */
    static Status of(int value) {
        Status[] known = values();
        return value < known.length ? known[value] : ERROR_INTERNAL;
    }
}
