package forthscope.machine.flow;

import java.util.List;
import java.util.Optional;

/**
 * One write that a tick makes. An address that it merely goes through is not among its sources.
 *
 * @param from where the value is before the tick
 */
public record Flow(Kind kind, Location to, List<Location> from) {
    /** How the sources become what is written. */
    public enum Kind {
        /** Byte for byte from its one source, which is extended with zeros or its sign if it is shorter. */
        COPY,
        /** Its one source, over and over. */
        FILL,
        /** A number that the instruction holds. If it holds it as plain bytes, those are the source. */
        CONSTANT,
        COMPUTE,
        /** From the system beneath the guest. */
        ANSWER,
        /** The machine cannot say. */
        UNKNOWN
    }

    public static Flow copy(Location to, Location from) {
        return new Flow(Kind.COPY, to, List.of(from));
    }

    public static Flow constant(Location to, Location... bytes) {
        return new Flow(Kind.CONSTANT, to, List.of(bytes));
    }

    public static Flow compute(Location to, Location... inputs) {
        return new Flow(Kind.COMPUTE, to, List.of(inputs));
    }

    public static Flow answer(Location to) {
        return new Flow(Kind.ANSWER, to, List.of());
    }

    /** The bytes of the source that become a part of what is written; empty unless they are moved as they are. */
    public Optional<Location> sourceOf(Location part) {
        if (kind == Kind.COMPUTE || from.isEmpty()) {
            return Optional.empty();
        }
        Location source = from.get(0);
        long offset = part.start() - to.start();
        if (kind == Kind.FILL) {
            return Optional.of(source.part(offset % source.length(), part.length()))
                    .filter(source::contains);
        }
        return Optional.of(source.part(offset, part.length()))
                .filter(source::overlaps)
                .map(source::within);
    }
}
