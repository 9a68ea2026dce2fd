package forthscope.target.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Reads little-endian fields from a part of a file. Going beyond that part is a {@link Damaged}. */
final class Cursor {
    private static final int LONGEST_TEXT = 4096;
    private static final int DIGIT_BITS = 7;
    private static final int MORE = 1 << DIGIT_BITS;

    /** The records are not what their format says. No program needs them to run, so they are just left out. */
    static final class Damaged extends RuntimeException {
        Damaged() {
            super(null, null, false, false);
        }
    }

    private final byte[] bytes;
    private final int start;
    private final int end;
    private int position;

    Cursor(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    private Cursor(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        this.position = start;
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new Damaged();
        }
    }

    /** Another cursor on the same part, at an offset in it. */
    Cursor at(long offset) {
        return new Cursor(bytes, start, end).skip(offset);
    }

    /** Passes over some bytes, and gives them as a part of their own. */
    Cursor take(long length) {
        int from = position;
        return new Cursor(bytes, from, skip(length).position);
    }

    Cursor skip(long length) {
        require(length >= 0 && length <= remaining());
        position += (int) length;
        return this;
    }

    int remaining() {
        return end - position;
    }

    byte[] rest() {
        return Arrays.copyOfRange(bytes, position, end);
    }

    int octet() {
        return (int) number(1);
    }

    long number(int size) {
        skip(size);
        long value = 0;
        for (int i = 1; i <= size; i++) {
            value = value << Byte.SIZE | Byte.toUnsignedLong(bytes[position - i]);
        }
        return value;
    }

    /** An unsigned LEB128. */
    long unsigned() {
        return variable(false);
    }

    /** A signed LEB128. */
    long signed() {
        return variable(true);
    }

    private long variable(boolean signed) {
        long value = 0;
        int shift = 0;
        int digit = MORE;
        for (; digit >= MORE; shift += DIGIT_BITS) {
            require(shift < Long.SIZE);
            digit = octet();
            value |= (long) (digit % MORE) << shift;
        }
        return signed && shift < Long.SIZE ? value << -shift >> -shift : value;
    }

    /** Text that ends with a zero. */
    String text() {
        int from = position;
        while (octet() != 0) {
            require(position - from <= LONGEST_TEXT);
        }
        return new String(bytes, from, position - 1 - from, UTF_8);
    }
}
