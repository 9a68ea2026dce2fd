package forthscope.machine;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * An edition of what the machines answer their guests. A saved session holds inputs and no memory, so a system call
 * that starts to work would change an old run. Each run therefore keeps the behaviour that it began under.
 */
public enum Behaviour {
    /** That of the first release, and of every saved session of version 1. */
    FIRST(1),
    /** Linux has more calls and a fuller terminal. The PC has ports, hardware interrupts and more services. */
    SECOND(2);

    private final int number;

    Behaviour(int number) {
        this.number = number;
    }

    /** What saved sessions call it. */
    public int number() {
        return number;
    }

    public static Optional<Behaviour> numbered(int number) {
        return Stream.of(values()).filter(known -> known.number == number).findFirst();
    }

    /** What a new run gets. */
    public static Behaviour latest() {
        return SECOND;
    }

    /** Whether this has all that came with an edition. */
    public boolean includes(Behaviour edition) {
        return compareTo(edition) >= 0;
    }
}
