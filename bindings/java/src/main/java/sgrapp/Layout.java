package sgrapp;

import java.util.List;

/**
 * Where each field of one of the header's structs is. A struct crosses from C as an array with 64
 * bits for each field, and the native library says which name is in which slot.
 */
final class Layout {
    private final List<String> names;

    Layout(String[] names) {
        this.names = List.of(names);
    }

    /** The index of the field that the header calls {@code name}. */
    int slot(String name) {
        int slot = names.indexOf(name);
        if (slot < 0) {
            throw new NoSuchFieldError(name + " is not among the native library's " + names);
        }
        return slot;
    }
}
