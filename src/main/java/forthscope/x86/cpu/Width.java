package forthscope.x86.cpu;

import forthscope.machine.Memory;

/** The size of an operand. A record and not an enum, because HotSpot folds the fields of a constant record. */
public record Width(int bytes) {
    public static final Width BYTE = new Width(1);
    public static final Width WORD = new Width(2);
    public static final Width DWORD = new Width(4);
    public static final Width QWORD = new Width(8);

    public static Width ofBits(int bits) {
        return new Width(bits / Byte.SIZE);
    }

    public int bits() {
        return bytes * Byte.SIZE;
    }

    /** The bits of a {@code long} that lie above this width. */
    public int spareBits() {
        return Long.SIZE - bits();
    }

    boolean isDword() {
        return bytes == Integer.BYTES;
    }

    public boolean isQword() {
        return bytes == Long.BYTES;
    }

    public long mask() {
        return -1L >>> spareBits();
    }

    public long unsigned(long value) {
        return value & mask();
    }

    public long signed(long value) {
        return value << spareBits() >> spareBits();
    }

    public boolean isNegative(long value) {
        return value << spareBits() < 0;
    }

    /** Reads a value of this width, zero-extended. */
    public long read(Memory memory, long address) {
        return switch (bytes) {
            case Byte.BYTES -> memory.read8(address);
            case Short.BYTES -> memory.read16(address);
            case Integer.BYTES -> Integer.toUnsignedLong(memory.read32(address));
            default -> memory.read64(address);
        };
    }

    public void write(Memory memory, long address, long value) {
        switch (bytes) {
            case Byte.BYTES -> memory.write8(address, (int) value);
            case Short.BYTES -> memory.write16(address, (int) value);
            case Integer.BYTES -> memory.write32(address, (int) value);
            default -> memory.write64(address, value);
        }
    }
}
