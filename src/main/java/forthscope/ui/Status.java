package forthscope.ui;

import forthscope.debug.explain.Footprint;
import forthscope.forth.view.ForthView;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.ProgramState;
import forthscope.ui.session.Snapshot;

/**
 * The view model of the status bar.
 *
 * @param state a word or two on what the machine is doing
 * @param tone the style class for that
 * @param message what the last move did, or why it stopped
 * @param position the tick, and what else holds there
 */
record Status(String state, String tone, String message, String position) {
    /** For one who has made no step yet. A lesson's page says for itself what to do. */
    static final String HINT = "The lit token runs next. F11 steps, and F5 runs.";

    static Status of(Snapshot now) {
        String position = "tick " + Styles.count(now.tick())
                + (now.isInPast() ? " of " + Styles.count(now.overview().frontier()) : "")
                + now.forth()
                        .flatMap(ForthView::compiling)
                        .map(on -> on ? " · compiling" : " · interpreting")
                        .orElse("");
        if (now.running()) {
            return new Status(now.isInPast() ? "Replaying" : "Running", "going", "", position);
        }
        String sentence = now.footprint().map(Footprint::sentence).orElse("");
        String why = now.halt().message().lines().findFirst().orElse("");
        return switch (now.halt().kind()) {
            case START -> new Status("At the start", "resting", "Step (F11) or run (F5).", position);
            case STEP ->
                new Status(
                        now.isInPast() ? "In the past" : "Paused",
                        "resting",
                        sentence.isEmpty()
                                        && now.program()
                                                .filter(ProgramState::pursued)
                                                .isPresent()
                                ? HINT
                                : sentence,
                        position);
            // A breakpoint that has been deleted, as a lesson's own are, is nothing to the user.
            case BREAKPOINT, WATCHPOINT ->
                now.halt().breakpoints().stream()
                                .anyMatch(fired ->
                                        now.breakpoints().stream().anyMatch(set -> set.number() == fired.number()))
                        ? new Status("Stopped", "stopped", why, position)
                        : new Status(now.isInPast() ? "In the past" : "Paused", "resting", "", position);
            case INPUT ->
                new Status(
                        "Waiting for input", "waiting", "Type in the console; Ctrl+D there ends the input.", position);
            case EXITED, LIMIT -> new Status("Ended", "resting", why, position);
            case FAULT -> new Status("Fault", "stopped", why, position);
        };
    }
}
