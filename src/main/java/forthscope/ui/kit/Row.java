package forthscope.ui.kit;

import forthscope.debug.breakpoint.Trigger;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A line of a listing, as plain data.
 *
 * @param trigger the breakpoint that its gutter sets
 * @param current whether it is what runs next
 * @param picked whether it is what the user has picked
 */
public record Row(
        List<Span> spans, Optional<Subject> subject, Optional<Trigger> trigger, boolean current, boolean picked) {
    public static Row of(List<Span> spans) {
        return new Row(List.copyOf(spans), Optional.empty(), Optional.empty(), false, false);
    }

    public static Row of(Span... spans) {
        return of(List.of(spans));
    }

    public Row about(Subject meant) {
        return new Row(spans, Optional.of(meant), trigger, current, picked);
    }

    public Row currentIf(boolean value) {
        return new Row(spans, subject, trigger, value, picked);
    }

    public Row pickedIf(boolean value) {
        return new Row(spans, subject, trigger, current, value);
    }

    /** The same behind a gutter, which shows and toggles a breakpoint. */
    public Row breakable(Trigger where, Snapshot now) {
        List<Span> all = Stream.concat(Stream.of(Span.gutter(now.breakpoint(where::equals))), spans.stream())
                .toList();
        return new Row(all, subject, Optional.of(where), current, picked);
    }

    public String text() {
        return spans.stream().map(Span::text).collect(Collectors.joining()).stripTrailing();
    }
}
