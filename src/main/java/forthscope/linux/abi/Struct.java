package forthscope.linux.abi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The bytes of a C structure, read or written field by field. A <em>word</em> has the size of a pointer. */
public final class Struct {
    private final int wordBytes;
    private final ByteBuffer bytes;

    public Struct(Abi abi, byte[] bytes) {
        this.wordBytes = abi.wordBytes;
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Moves to the field at an offset. */
    public Struct at(int offset) {
        bytes.position(offset);
        return this;
    }

    public long word() {
        return get(wordBytes);
    }

    /** The next field, zero-extended. */
    public long get(int size) {
        return size == Long.BYTES ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
    }

    public Struct putWords(long... values) {
        for (long value : values) {
            put(wordBytes, value);
        }
        return this;
    }

    public Struct put(int size, long value) {
        for (int i = 0; i < size; i++) {
            bytes.put((byte) (value >>> (i * Byte.SIZE)));
        }
        return this;
    }

    public Struct put(byte[] field) {
        bytes.put(field);
        return this;
    }

    public byte[] bytes() {
        return bytes.array();
    }
}
