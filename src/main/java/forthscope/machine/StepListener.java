package forthscope.machine;

import java.util.function.LongPredicate;

/**
 * Is shown a {@link StepStream} as it runs, which costs a few nanoseconds where a stop costs a hundred. It sees at
 * least every tick that follows a jump to a computed address, a return included, and every arrival at a landmark. It
 * may see any other tick too.
 */
public interface StepListener {
    /** Looks at the machine, which it must not change, and tells whether the run is to stop here. */
    boolean step();

    /**
     * Picks the addresses of the landmarks. It is compared by identity, so return the same until its answers change.
     */
    LongPredicate landmarks();
}
