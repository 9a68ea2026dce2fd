package forthscope.planck;

/**
 * A stretch of thread, with the words that it calls, compiled to one JVM method. Each is the one instance of a subclass
 * that a {@link BlockWriter} has made.
 */
abstract class Block {
    /** The cells of the dictionary that it was compiled from, and their {@link Step}s as they were. */
    final int[] indexes;

    final long[] steps;

    // How far from the pointers it reaches, in cells.
    private final int lowestData;
    private final int highestData;
    private final int lowestReturn;
    private final int highestReturn;

    Block(BlockWriter writer) {
        this.indexes = writer.indexes();
        this.steps = writer.steps();
        this.lowestData = writer.data.lowest;
        this.highestData = writer.data.highest;
        this.lowestReturn = writer.returns.lowest;
        this.highestReturn = writer.returns.highest;
    }

    /**
     * Runs on the {@link FastLoop}'s cells, and stops before anything unusual.
     *
     * @return the index of the next step in the upper half, and an {@link #ending} in the lower
     */
    abstract long run(FastLoop loop, int[] cells, int sp, int rp, int spAddress, int rpAddress);

    /** Whether all its steps are within the budget, and all its cells in the windows. */
    final boolean fits(int budget, int sp, int rp) {
        return budget >= steps.length
                && Window.DATA.holds(sp + lowestData)
                && Window.DATA.holds(sp + highestData)
                && Window.RETURNS.holds(rp + lowestReturn)
                && Window.RETURNS.holds(rp + highestReturn);
    }

    /** The ticks that have run, and how far each pointer has moved. */
    static int ending(int ticks, int spMoved, int rpMoved) {
        return (ticks << Short.SIZE)
                | (Byte.toUnsignedInt((byte) spMoved) << Byte.SIZE)
                | Byte.toUnsignedInt((byte) rpMoved);
    }

    static int ticks(long result) {
        return (int) result >>> Short.SIZE;
    }

    static int spMoved(long result) {
        return (byte) (result >> Byte.SIZE);
    }

    static int rpMoved(long result) {
        return (byte) result;
    }

    static int next(long result) {
        return (int) (result >> Integer.SIZE);
    }
}
