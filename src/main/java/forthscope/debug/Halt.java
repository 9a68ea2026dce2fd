package forthscope.debug;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.machine.Signal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Why the machine stands where it does.
 *
 * @param message the same in words; several lines for a fault, and empty after a plain step
 * @param breakpoints those that fired
 * @param status what a process that ended here would exit with; 0 if it has not ended
 */
public record Halt(Kind kind, String message, List<Breakpoint> breakpoints, int status) {
    /** As {@code timeout} exits. */
    private static final int LIMIT_STATUS = 124;

    private static final int SIGNAL_STATUS = 128;

    static final Halt START = new Halt(Kind.START, "at the start", List.of(), 0);
    static final Halt STEP = new Halt(Kind.STEP, "", List.of(), 0);
    static final Halt PAUSED = new Halt(Kind.STEP, "paused", List.of(), 0);
    static final Halt INPUT = new Halt(Kind.INPUT, "waiting for input", List.of(), 0);

    /** The values of the {@code stop} field. */
    public enum Kind {
        START,
        STEP,
        BREAKPOINT,
        WATCHPOINT,
        INPUT,
        EXITED,
        FAULT,
        LIMIT;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Halt exited(int status) {
        return new Halt(Kind.EXITED, "exited with status " + status, List.of(), status);
    }

    static Halt fault(Signal signal, String report) {
        return new Halt(Kind.FAULT, report, List.of(), SIGNAL_STATUS + signal.number());
    }

    public static Halt limit(long ticks) {
        return new Halt(Kind.LIMIT, "stopped at the limit of " + ticks + " ticks", List.of(), LIMIT_STATUS);
    }

    static Halt hit(List<Breakpoint> fired) {
        boolean watch = fired.stream()
                .anyMatch(breakpoint -> breakpoint.trigger() instanceof Trigger.Access
                        || breakpoint.trigger() instanceof Trigger.Changing);
        String message = fired.stream()
                .map(breakpoint -> "breakpoint " + breakpoint.number() + ": " + breakpoint.description())
                .collect(Collectors.joining("; "));
        return new Halt(watch ? Kind.WATCHPOINT : Kind.BREAKPOINT, message, List.copyOf(fired), 0);
    }

    /** The same, with more said. */
    Halt adding(String remark) {
        return new Halt(kind, message + remark, breakpoints, status);
    }

    /** Whether the user stopped the run. */
    public boolean isPause() {
        return equals(PAUSED);
    }

    /**
     * Whether a breakpoint on the word being entered fired. The user then thinks of that word as the current one; at
     * the same tick after a step, of its caller.
     */
    public boolean isAtWordBreakpoint() {
        return breakpoints.stream().anyMatch(breakpoint -> breakpoint.trigger() instanceof Trigger.Entering);
    }
}
