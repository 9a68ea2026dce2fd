package forthscope.machine.flow;

import forthscope.machine.Register;
import java.util.List;
import java.util.stream.Stream;

/** Some adjoining bytes of memory or of one register, or some adjoining flags. */
public record Location(Space space, long start, long length) {
    /** What a place is part of, and so what its numbers count. */
    public enum Space {
        /** Bytes, by address. */
        MEMORY,
        /** Bytes, low ones first, eight for each {@link Register#index}. */
        REGISTERS,
        /** The bits of the flags register. */
        FLAGS
    }

    public static Location inMemory(long address, long length) {
        return new Location(Space.MEMORY, address, length);
    }

    /** The low bytes of the register with this index. */
    public static Location inRegister(int index, int bytes) {
        return new Location(Space.REGISTERS, (long) index * Long.BYTES, bytes);
    }

    public static Location of(Register register) {
        return register.flags().isEmpty()
                ? inRegister(register.index(), register.bytes())
                : new Location(Space.FLAGS, 0, (long) register.bytes() * Byte.SIZE);
    }

    public boolean isInMemory() {
        return space == Space.MEMORY;
    }

    public long end() {
        return start + length;
    }

    public Location part(long offset, long partLength) {
        return new Location(space, start + offset, partLength);
    }

    public boolean overlaps(Location other) {
        return space == other.space && start < other.end() && other.start < end();
    }

    public boolean contains(Location other) {
        return space == other.space && start <= other.start && other.end() <= end();
    }

    /** What this has in common with a place that it overlaps. */
    public Location within(Location other) {
        long from = Math.max(start, other.start);
        return new Location(space, from, Math.min(end(), other.end()) - from);
    }

    /** The pieces of this that lie outside a place that it overlaps, lowest first. */
    public List<Location> outside(Location other) {
        return Stream.of(part(0, other.start - start), new Location(space, other.end(), end() - other.end()))
                .filter(piece -> piece.length > 0)
                .toList();
    }
}
