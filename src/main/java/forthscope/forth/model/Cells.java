package forthscope.forth.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.MemoryView;

/**
 * Memory read in a Forth's own unit.
 *
 * @param base the address in memory that the Forth calls 0: the start of its segment, in real mode
 */
public record Cells(MemoryView memory, int size, long base) {
    /** The cell at an address, as an unsigned number. */
    public long at(long address) {
        return memory.peek(address, size);
    }

    /** The address that the cell at an address points to. */
    public long pointerAt(long address) {
        return pointer(at(address));
    }

    /** The address in memory that a cell's value stands for. */
    public long pointer(long value) {
        return base + unsigned(value);
    }

    /** The value by which the Forth knows an address in memory. */
    public long value(long address) {
        return unsigned(address - base);
    }

    /** Whether an address is neither the Forth's null nor outside memory. */
    public boolean isPointer(long address) {
        return address != base && memory.isMapped(address);
    }

    public long signed(long value) {
        return value << spareBits() >> spareBits();
    }

    public long unsigned(long value) {
        return value << spareBits() >>> spareBits();
    }

    public int byteAt(long address) {
        return Math.max(0, memory.peek(address));
    }

    public String text(long address, int length) {
        return new String(memory.peekBytes(address, length), UTF_8);
    }

    public long align(long address) {
        return (address + size - 1) & -size;
    }

    public Cells in(MemoryView other) {
        return new Cells(other, size, base);
    }

    private int spareBits() {
        return Long.SIZE - size * Byte.SIZE;
    }
}
