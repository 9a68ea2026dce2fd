package forthscope.draft.outer;

import java.util.ArrayList;
import java.util.List;

/**
 * A way to number the bytes around a name, so that a field has the same number whatever the name's length. Bytes
 * before the name have negative numbers, and the name has 0.
 *
 * @param unpadded how many bytes follow a name before its padding
 * @param align what the padding leads to a multiple of
 */
record Shape(Kind kind, int unpadded, int align) {
    static final int FIRST = -64;
    static final int LAST = 96;
    private static final int MOST_UNPADDED = 10;

    enum Kind {
        /** The name takes as much room as it needs, and the byte after it is number 1. */
        PACKED,
        /** It has a room of fixed size. */
        FIXED,
        /** It lies elsewhere, and a pointer to it has its place. */
        POINTED
    }

    /** Every shape. Of two that fit as well, the earlier is believed. */
    static List<Shape> all() {
        List<Shape> shapes = new ArrayList<>(
                List.of(new Shape(Kind.PACKED, 0, 1), new Shape(Kind.FIXED, 0, 1), new Shape(Kind.POINTED, 0, 1)));
        for (int unpadded = 0; unpadded <= MOST_UNPADDED; unpadded++) {
            for (int align = 2; align <= 2 * Long.BYTES; align *= 2) {
                shapes.add(new Shape(Kind.PACKED, unpadded, align));
            }
        }

        return shapes;
    }

    /** The address of a numbered byte, given that of number 0 and the name's length. */
    long address(long zero, int length, int number) {
        if (kind != Kind.PACKED || number <= 0) {
            return zero + number;
        }
        long end = zero + length;
        return number <= unpadded ? end + number - 1 : ((end + unpadded + align - 1) & -align) + number - 1 - unpadded;
    }
}
