package forthscope.debug.walk;

import forthscope.forth.source.TokenRead;
import forthscope.machine.Stop;
import java.util.Optional;

/** One kind of mistake in a program. A rule that cannot be sure stays silent. */
public interface Rule {
    /** An own token has been read. */
    default void read(TokenRead token) {}

    /** An own token is about to run. */
    default void running(Step step) {}

    /** The interpreter is done with an own token; it may have complained. */
    default void finished(TokenRead token, Optional<String> complaint) {}

    /** The next instruction faults, while this step is under way. */
    default void faulted(Step step, Stop.Fault fault) {}

    /** There is no more source. */
    default void ended() {}

    /** Whether the rule wants to {@link #look} at the next tick. */
    default boolean isWatchful() {
        return false;
    }

    default void look(Step step) {}
}
