package forthscope.ui.layout;

import forthscope.ui.session.Snapshot;
import java.util.Optional;

/** How the panes share the window, in the Forth layout, for the machines that its usual shares do not suit. */
enum Shares {
    /** The PC's 80 columns and 25 rows stay legible in a window of 1280 by 720. */
    SCREEN("44 31 25", "40 60", "28 40 32", "26 40 34"),
    WIDE_REGISTERS("40 31 29", "64 36", "36 30 34", "26 42 32"),
    NO_WORDS("40 31 29", "64 36", "14 50 36", "43 42 15");

    private static final String STACKS = "47 53";

    private final String percentages;

    /** The widths of the columns, then the heights of the panes in each. */
    Shares(String columns, String left, String middle, String right) {
        percentages = String.join(" ", columns, left, middle, right, STACKS);
    }

    static Optional<Shares> of(Snapshot now) {
        if (now.screen().isPresent()) {
            return Optional.of(SCREEN);
        }
        if (now.words().isEmpty()) {
            return Optional.of(NO_WORDS);
        }
        return now.registers().architecture().wordBytes() == Long.BYTES
                ? Optional.of(WIDE_REGISTERS)
                : Optional.empty();
    }

    String percentages() {
        return percentages;
    }
}
