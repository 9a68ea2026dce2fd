package forthscope.gdb;

import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;

/**
 * One of the client's breakpoints or watchpoints.
 *
 * @param length the bytes watched; it means nothing for a breakpoint, since no int3 is ever written
 */
record Point(Type type, long address, long length) {
    private static final long LONGEST_WATCH = 1L << 32;

    /** In the order of their numbers in a {@code Z} packet. */
    enum Type {
        SOFTWARE("swbreak"),
        HARDWARE("hwbreak"),
        WRITE("watch"),
        READ("rwatch"),
        ACCESS("awatch");

        private final String reason;

        Type(String reason) {
            this.reason = reason;
        }

        /** What a stop reply calls it. */
        String reason() {
            return reason;
        }
    }

    /** Reads {@code type,address,length}; empty for a type that is not known. */
    static Optional<Point> parse(Request request) {
        Type[] types = Type.values();
        int type = request.count(types.length);
        if (type == types.length) {
            return Optional.empty();
        }
        Point point = new Point(
                types[type], request.after(",").number(), request.after(",").number());
        if (point.isWatchpoint() && (point.length < 1 || point.length > LONGEST_WATCH)) {
            throw new DebugException("a watchpoint covers 1 to " + LONGEST_WATCH + " bytes");
        }
        return Optional.of(point);
    }

    boolean isWatchpoint() {
        return !watches().isEmpty();
    }

    List<Watch> watches() {
        return switch (type) {
            case SOFTWARE, HARDWARE -> List.of();
            case WRITE -> List.of(Watch.writes(address, length));
            case READ -> List.of(Watch.reads(address, length));
            case ACCESS -> List.of(Watch.writes(address, length), Watch.reads(address, length));
        };
    }

    /** The same in the debugger's terms. */
    List<Trigger> triggers() {
        return isWatchpoint()
                ? watches().stream().<Trigger>map(Trigger.Access::new).toList()
                : List.of(new Trigger.Address(address));
    }
}
