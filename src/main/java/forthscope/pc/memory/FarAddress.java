package forthscope.pc.memory;

import java.util.Optional;

/** A real-mode address, {@code segment:offset}. */
public record FarAddress(int segment, int offset) {
    public static final int BYTES = 4;

    private static final int PARAGRAPH = 16;
    private static final int LARGEST = 0xffff;

    /** From the form that memory holds, with the offset in the low half. */
    public static FarAddress unpack(long packed) {
        return new FarAddress((int) (packed >>> Short.SIZE) & LARGEST, (int) packed & LARGEST);
    }

    /** A linear address as seen from a segment, if that reaches it. */
    public static Optional<FarAddress> within(int segment, long linear) {
        long offset = linear - (long) segment * PARAGRAPH;
        return offset >= 0 && offset <= LARGEST ? Optional.of(new FarAddress(segment, (int) offset)) : Optional.empty();
    }

    /** The spelling of a linear address that has the smallest offset, if any segment reaches it. */
    public static Optional<FarAddress> normalised(long linear) {
        return within((int) Math.min(LARGEST, Math.max(0, linear / PARAGRAPH)), linear);
    }

    public int pack() {
        return segment << Short.SIZE | offset;
    }

    public long linear() {
        return (long) segment * PARAGRAPH + offset;
    }

    /** Further on in the same segment, wrapping at its end. */
    public FarAddress plus(int bytes) {
        return new FarAddress(segment, (offset + bytes) & LARGEST);
    }

    @Override
    public String toString() {
        return "%04X:%04X".formatted(segment, offset);
    }
}
