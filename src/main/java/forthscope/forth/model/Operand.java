package forthscope.forth.model;

/**
 * The data that follows a call, and that the word which is called steps over.
 *
 * @param size the bytes of a value, of a branch's target, or of a string's count; 0 for a string that ends in a zero
 * @param from what a branch's target is counted from
 * @param scale the bytes that one step of a branch stands for
 * @param extra the bytes after a string's text, before any padding
 * @param align what the address after a string is a multiple of
 */
public record Operand(int size, Origin from, int scale, int extra, int align) {
    private static final int LONGEST_TERMINATED = 1 << 12;

    /** What a branch's target is counted from. */
    public enum Origin {
        /** It is an address. */
        ZERO,
        OPERAND,
        /** The address after the operand. */
        END,
        /** The address of the call. */
        CALL
    }

    /** A number of some bytes. */
    public static Operand of(int size) {
        return new Operand(size, Origin.OPERAND, 1, 0, 1);
    }

    /** The number at an address, signed. */
    public long value(Cells cells, long at) {
        return new Cells(cells.memory(), size, 0).signed(cells.memory().peek(at, size));
    }

    /** Where a branch goes, given the addresses of its call and of its operand. */
    public long target(Cells cells, long call, long at) {
        return from == Origin.ZERO
                ? cells.pointer(cells.memory().peek(at, size) * scale)
                : origin(cells, call, at) + value(cells, at) * scale;
    }

    public long origin(Cells cells, long call, long at) {
        return switch (from) {
            case ZERO -> cells.base();
            case OPERAND -> at;
            case END -> at + size;
            case CALL -> call;
        };
    }

    /** The number of characters in the string whose count, or else whose text, is at an address. */
    public long count(Cells cells, long at) {
        int length = 0;
        while (size == 0 && length < LONGEST_TERMINATED && cells.byteAt(at + length) != 0) {
            length++;
        }
        return size == 0 ? length : cells.memory().peek(at, size);
    }

    /** The address after a string of so many characters. */
    public long afterString(long at, long count) {
        return (at + size + count + extra + align - 1) & -align;
    }
}
