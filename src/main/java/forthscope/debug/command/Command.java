package forthscope.debug.command;

import forthscope.debug.Debugger;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One command of the language, with all that a front end needs to know of it.
 *
 * @param arguments how they are written, such as {@code ADDRESS [LENGTH]}. {@code NAME} stands for a word's name,
 *     {@code COMMAND} for a command's and {@code WHERE} for a {@link BreakpointKind}, which is how they are completed
 */
public record Command(
        String name, String arguments, String summary, Effect effect, Function<Arguments, Answer> action) {
    /** What a command does to the run, which decides when a front end may carry it out. */
    public enum Effect {
        /** Neither moves the machine nor replays the past, so it can be answered in mid-run. */
        LOOKS,
        /** Replays the past, and leaves the machine where it was. */
        SEARCHES,
        /** Moves forward or to a tick, and is worth making again if it stopped for input. */
        ADVANCES,
        GOES_BACK,
        /** Adds to the input. In the past, that discards the future. */
        TYPES,
        /** Edits the machine. In the past, that discards the future. */
        EDITS
    }

    /** Makes the commands that are methods of one class. An instance of it serves one call. */
    record Group<T>(Function<Debugger, T> maker) {
        Command command(
                String name, String arguments, String summary, Effect effect, BiFunction<T, Arguments, Answer> action) {
            return new Command(
                    name, arguments, summary, effect, given -> action.apply(maker.apply(given.debugger()), given));
        }
    }

    /** The name and the arguments. */
    String usage() {
        return (name + " " + arguments).stripTrailing();
    }
}
