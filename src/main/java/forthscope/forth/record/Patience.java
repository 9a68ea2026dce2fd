package forthscope.forth.record;

import forthscope.machine.Machine;
import forthscope.machine.Stop;
import java.lang.management.ManagementFactory;

/**
 * Bounds the time that a twin of the guest is watched for. Ticks alone do not: one may clear the screen or copy a
 * segment, and a crashed guest may do nothing else. A sound one stays far below this bound, so what is learnt of it
 * never varies.
 */
public final class Patience {
    private static final long NANOSECONDS = 1_000_000_000;
    private static final int TICKS_PER_LOOK = 1 << 12;

    private final long start = System.nanoTime();
    private long workedBefore = -1;

    /**
     * True for a second, and then for another of this thread's own work, so that a busy computer makes no difference.
     */
    public boolean lasts() {
        if (System.nanoTime() - start < NANOSECONDS) {
            return true;
        }
        long worked = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        workedBefore = workedBefore < 0 ? worked : workedBefore;
        return worked - workedBefore < NANOSECONDS;
    }

    /** Runs a machine for some ticks, or for as many as there is patience for. It must have no traps. */
    public static Stop run(Machine twin, long ticks) {
        Patience patience = new Patience();
        long end = twin.tick() + ticks;
        Stop stop;
        do {
            stop = twin.run(Math.min(TICKS_PER_LOOK, end - twin.tick()));
        } while (stop == Stop.Paused.BUDGET && twin.tick() < end && patience.lasts());
        return stop;
    }
}
