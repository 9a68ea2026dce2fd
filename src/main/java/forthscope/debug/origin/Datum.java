package forthscope.debug.origin;

import forthscope.debug.inferior.Inferior;
import forthscope.forth.Forth;
import forthscope.machine.Architecture;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.flow.Location;
import java.util.Comparator;
import java.util.Optional;

/**
 * What a place of at most eight bytes held at a tick.
 *
 * @param bits the value, zero-extended
 */
public record Datum(Location location, long tick, long bits) {
    /** What a place holds now. */
    static Datum in(Machine machine, Location location) {
        long bits = location.isInMemory()
                ? machine.memory().peek(location.start(), (int) location.length())
                : registerOf(machine.architecture(), location)
                        .map(register -> machine.register(register)
                                >>> bitsIn(
                                        location,
                                        location.start() - Location.of(register).start()))
                        .orElse(0L);
        return new Datum(location, machine.tick(), bits & mask(location));
    }

    /** The narrowest register that holds all of a place, or else the widest that holds some. */
    static Optional<Register> registerOf(Architecture architecture, Location location) {
        return architecture.registers().stream()
                .filter(register -> Location.of(register).overlaps(location))
                .min(Comparator.comparing(register -> Location.of(register).contains(location)
                        ? register.bytes()
                        : Byte.MAX_VALUE - register.bytes()));
    }

    /** The value as a number: signed if it is a whole cell of a Forth. */
    public long value(Inferior inferior) {
        return inferior.forth()
                .filter(this::isCellOf)
                .map(forth -> forth.kernel().cells().signed(bits))
                .orElse(bits);
    }

    boolean isCellOf(Forth forth) {
        return location.space() != Location.Space.FLAGS
                && location.length() == forth.profile().cell();
    }

    /** The same value, or as much of it as fits, in another place. */
    Datum movedTo(Location other, long otherTick) {
        return new Datum(other, otherTick, bits & mask(other));
    }

    /** Whether a place is wide enough for the value, taken as unsigned. */
    boolean fits(Location other) {
        return (bits & mask(other)) == bits;
    }

    private static long bitsIn(Location location, long count) {
        return location.space() == Location.Space.FLAGS ? count : count * Byte.SIZE;
    }

    private static long mask(Location location) {
        return -1L >>> Math.max(0, Long.SIZE - bitsIn(location, location.length()));
    }
}
