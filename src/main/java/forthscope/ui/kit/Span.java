package forthscope.ui.kit;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Optional;

/**
 * A piece of a row.
 *
 * @param style its style classes, parted by blanks
 * @param subject what a click on it means, if not what the row means
 */
public record Span(String text, String style, Optional<Subject> subject) {
    static final String GUTTER = "gutter";

    public static Span of(String text, String style) {
        return new Span(text, style, Optional.empty());
    }

    /** A column of at least this many characters. */
    public static Span column(String text, int width, String style) {
        return of(text + " ".repeat(Math.max(1, width - text.length())), style);
    }

    /** The place to click for a breakpoint: a disc if there is one, a ring if it is switched off. */
    public static Span gutter(Optional<Breakpoint> breakpoint) {
        return of(breakpoint.map(set -> set.enabled() ? "●" : "○").orElse(" "), GUTTER);
    }

    /** The arrow at what runs next, or the room for it. */
    public static Span cursor(boolean here) {
        return of(here ? "►" : " ", "cursor");
    }

    /** The same, marked with what the last move did to it. */
    public Span touched(Snapshot.Touch touch) {
        return touch == Snapshot.Touch.NONE ? this : styled(Styles.nameOf(touch));
    }

    public Span styled(String more) {
        return new Span(text, style + " " + more, subject);
    }

    public Span about(Subject meant) {
        return new Span(text, style, Optional.of(meant));
    }
}
