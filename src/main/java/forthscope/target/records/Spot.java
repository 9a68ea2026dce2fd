package forthscope.target.records;

/**
 * A place in a program, as its tools saw it.
 *
 * @param address the value of a label there. In real mode that is an offset in a segment which the tools do not know
 * @param offset in the image's file, or {@link #NOWHERE} for memory that is only reserved
 */
public record Spot(long address, long offset) {
    public static final long NOWHERE = -1;

    public boolean isInFile() {
        return offset >= 0;
    }

    Spot plus(long bytes) {
        return new Spot(address + bytes, isInFile() ? offset + bytes : NOWHERE);
    }

    /** The same for all spots that were assembled to be loaded in one piece. */
    long skew() {
        return address - offset;
    }
}
