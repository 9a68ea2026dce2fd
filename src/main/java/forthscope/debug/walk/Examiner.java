package forthscope.debug.walk;

import forthscope.machine.Area;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;

/**
 * Looks for mistakes in a run. It is shown each tick once, in order, and keeps what it has learnt between stretches.
 */
public interface Examiner {
    /** The stretch of an examiner that has no more to see. */
    Area NOTHING = new Area("", Long.MAX_VALUE, Long.MAX_VALUE);

    /** The next stretch that is worth replaying, from a tick on. */
    Area nextStretch(long from);

    /** A sensor that goes on from the present. It never fires. */
    Sensor sensor();

    /** Looks at a machine that cannot go on: it has faulted or exited, or waits for input. */
    void ended(Stop stop);
}
