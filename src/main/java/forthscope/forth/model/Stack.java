package forthscope.forth.model;

import forthscope.machine.Area;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * One of the two stacks.
 *
 * @param base the stack pointer when it is empty
 * @param pointer the stack pointer
 * @param cached the top cell, if a register holds it; the pointer is then at the second
 */
public record Stack(Cells cells, long base, long pointer, OptionalLong cached, StackFormat format) {
    /** A deeper stack is taken for a pointer gone wild, and its cells are not listed. */
    public static final int DEEPEST = 1 << 20;

    /** A stack that grows down. */
    public Stack(Cells cells, long base, long pointer, OptionalLong cached) {
        this(cells, base, pointer, cached, StackFormat.USUAL);
    }

    /** Whether the profile knows where this stack is. If not, it has no cells, and a {@link #problem}. */
    public boolean isKnown() {
        return format.grows() != StackFormat.Growth.UNKNOWN;
    }

    /** The distance from a cell to the one beneath it. */
    public int step() {
        return format.step(cells.size());
    }

    /** The number of cells; negative after an underflow. */
    public long depth() {
        // A 16-bit stack may start at the very end of its segment, and wrap around.
        long distance = cells.size() == Short.BYTES ? cells.signed(base - pointer) : base - pointer;
        return isKnown() ? Math.floorDiv(distance, step()) : 0;
    }

    /** The number of cells that can be listed. */
    public int size() {
        long depth = depth();
        return depth < 0 || isWild() ? 0 : (int) depth;
    }

    /** A wide pointer is 0 until the kernel sets it, and a small program's stack is not so far from there. */
    private boolean isWild() {
        return Math.abs(depth()) > DEEPEST || (pointer == 0 && depth() > 0 && cells.size() > Short.BYTES);
    }

    /** Why the cells cannot be listed, if they cannot. */
    public Optional<String> problem() {
        if (!isKnown()) {
            return Optional.of("unknown: the profile does not say where this stack is");
        }

        long depth = depth();
        if (isWild()) {
            return Optional.of("the pointer, 0x%x, is far from the stack".formatted(cells.value(pointer)));
        }
        return depth < 0
                ? Optional.of("underflow by " + -depth + (depth == -1 ? " cell" : " cells"))
                : Optional.empty();
    }

    /** Whether the cell {@code n} below the top is in a register, and so has no address. */
    public boolean isInRegister(long n) {
        return n == 0 && cached.isPresent();
    }

    /** The address of the cell {@code n} below the top; for one in a register, where the next push will put it. */
    public long address(long n) {
        return cells.pointer(cells.value(pointer) + (cached.isPresent() ? n - 1 : n) * step());
    }

    /** The cell {@code n} below the top, signed. */
    public long get(long n) {
        return cells.signed(isInRegister(n) ? cached.getAsLong() : cells.at(address(n)));
    }

    /** The top cells, at most this many, bottom first. */
    public List<Long> top(int count) {
        int listed = Math.min(count, size());
        return IntStream.range(0, listed).mapToObj(i -> get(listed - 1L - i)).toList();
    }

    public Area area(String name) {
        long length = (long) size() * cells.size();
        long lowest = step() > 0 ? pointer : pointer + cells.size() - length;
        return new Area(name, lowest, lowest + length);
    }

    /** The stack without its top {@code count} cells. */
    public Stack without(long count) {
        return count == 0
                ? this
                : new Stack(
                        cells,
                        base,
                        cells.pointer(cells.value(pointer) + count * step()),
                        cached.isPresent() ? OptionalLong.of(get(count)) : cached,
                        format);
    }
}
