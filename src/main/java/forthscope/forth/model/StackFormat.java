package forthscope.forth.model;

/**
 * How a stack lies in memory.
 *
 * @param top how many bytes past its pointer the top cell is: 0, unless the pointer is kept at the first free cell
 */
public record StackFormat(Growth grows, int top) {
    public static final StackFormat USUAL = new StackFormat(Growth.DOWN, 0);

    /** Above any address, so that ranks are positive too. */
    private static final long MIRROR = 1L << 62;

    /** Which way a push moves the pointer. */
    public enum Growth {
        DOWN,
        UP,
        /** The profile does not know this stack at all. */
        UNKNOWN
    }

    /** The distance from a cell to the one beneath it, which was pushed before it. */
    public int step(int cell) {
        return grows == Growth.UP ? -cell : cell;
    }

    /**
     * Orders the places of a stack, whichever way it grows: the nearer the bottom, the greater. On a stack that grows
     * down it is the address itself, and the rank of a rank is always the address again.
     */
    public long rank(long address) {
        return grows == Growth.UP ? MIRROR - address : address;
    }
}
