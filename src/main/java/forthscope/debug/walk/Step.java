package forthscope.debug.walk;

import org.jspecify.annotations.Nullable;

/**
 * One run of an own token.
 *
 * @param depth of the data stack before it; for an interpreted token this may count some of the interpreter's cells
 * @param call the call in which it runs; null if it is interpreted
 */
public record Step(
        Site site, long tick, long depth, @Nullable Activation call) {}
