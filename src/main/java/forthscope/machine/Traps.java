package forthscope.machine;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What ends a {@link Machine#run} early.
 *
 * @param breakpoints stop on arriving at one of these addresses, before its instruction
 * @param watches stop after an instruction that touched one of these, with an {@link Event.Access}
 * @param services stop on arriving at an instruction that asks for a {@link Service}
 * @param reads stop after an instruction that took bytes from the console or a file, with an {@link Event.Read}
 * @param output stop after an instruction that wrote to the console, with an {@link Event.Output}
 */
public record Traps(Set<Long> breakpoints, Set<Watch> watches, boolean services, boolean reads, boolean output) {
    /**
     * No code can be here, so a breakpoint here stands for {@link #FAULTS}, and the record keeps its released shape.
     */
    private static final long NOWHERE = Long.MIN_VALUE;

    public static final Traps NONE = new Traps(Set.of(), Set.of(), false, false, false);
    public static final Traps SERVICES = new Traps(Set.of(), Set.of(), true, false, false);
    public static final Traps READS = new Traps(Set.of(), Set.of(), false, true, false);
    public static final Traps OUTPUT = new Traps(Set.of(), Set.of(), false, false, true);

    /** Stop on arriving at an instruction that has a {@linkplain Machine#handledFault handled fault}. */
    public static final Traps FAULTS = at(List.of(NOWHERE));

    public Traps {
        breakpoints = Set.copyOf(breakpoints);
        watches = Set.copyOf(watches);
    }

    /** Breakpoints alone. */
    public static Traps at(Collection<Long> addresses) {
        return new Traps(Set.copyOf(addresses), Set.of(), false, false, false);
    }

    /** Watches alone. */
    public static Traps watching(Collection<Watch> watches) {
        return new Traps(Set.of(), Set.copyOf(watches), false, false, false);
    }

    /** Whether these include {@link #FAULTS}. */
    public boolean faults() {
        return breakpoints.contains(NOWHERE);
    }

    /** Whether an event ends the run. An access always does, since only watched ones are reported. */
    public boolean hears(Event event) {
        return event instanceof Event.Access || (event instanceof Event.Read ? reads : output);
    }

    /** These traps together with the others. */
    public Traps and(Traps other) {
        return new Traps(
                union(breakpoints, other.breakpoints),
                union(watches, other.watches),
                services || other.services,
                reads || other.reads,
                output || other.output);
    }

    private static <T> Set<T> union(Set<T> first, Set<T> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        Set<T> both = new HashSet<>(first);
        both.addAll(second);
        return both;
    }
}
