package forthscope.debug;

import java.util.List;
import java.util.Map;

/**
 * The user's side of a session, as it is saved: where they are, and what they have marked and written.
 *
 * @param frontier how far the run has been recorded
 * @param own the files that {@code own} and {@code disown} have named, and which it was
 * @param lesson where in a lesson the session is, as {@code PAGE:FILE}; may be empty
 * @param digest the machine's at {@code tick}, by which a replay is checked
 */
public record Notebook(
        long tick,
        long frontier,
        String digest,
        List<Stop> breakpoints,
        Map<String, Long> bookmarks,
        String notes,
        Map<String, Boolean> own,
        String lesson) {
    /** A breakpoint, as the command that sets it. */
    public record Stop(String command, boolean enabled) {}

    public static Notebook of(Debugger debugger) {
        return new Notebook(
                debugger.machine().tick(),
                debugger.timeline().frontier(),
                debugger.machine().digest(),
                debugger.breakpoints().all().stream()
                        .map(breakpoint -> new Stop(breakpoint.command(), breakpoint.enabled()))
                        .toList(),
                debugger.bookmarks(),
                debugger.notes(),
                debugger.forth().map(forth -> forth.ownership().chosen()).orElse(Map.of()),
                debugger.lesson());
    }
}
