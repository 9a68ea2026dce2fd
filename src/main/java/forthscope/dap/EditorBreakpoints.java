package forthscope.dap;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.expression.Expression;
import forthscope.debug.inferior.DebugException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.BreakpointEventArguments;
import org.eclipse.lsp4j.debug.BreakpointEventArgumentsReason;
import org.eclipse.lsp4j.debug.BreakpointNotVerifiedReason;

/**
 * The editor's breakpoints, which it replaces a group at a time. Before the launch they only wait. After it, the
 * debugger's thread alone uses this.
 */
final class EditorBreakpoints {
    /** One of the editor's, with the numbers of the debugger's that stand for it. */
    private record Entry(int id, Placement.Wish wish, List<Integer> numbers) {}

    private final Map<String, List<Entry>> groups = new LinkedHashMap<>();
    private int lastId;

    List<Breakpoint> keepForLaunch(String group, List<Placement.Wish> wishes) {
        return register(group, wishes).stream()
                .map(entry -> {
                    Breakpoint pending = unverified(entry.id(), "no guest has been launched yet");
                    pending.setReason(BreakpointNotVerifiedReason.PENDING);
                    return pending;
                })
                .toList();
    }

    /** Places those that were asked for before the launch. */
    void placeWaiting(Session session) {
        session.runner()
                .setHitIds(halt -> entries()
                        .filter(entry -> halt.breakpoints().stream()
                                .anyMatch(fired -> entry.numbers().contains(fired.number())))
                        .map(Entry::id)
                        .toList());
        entries()
                .filter(entry -> entry.numbers().isEmpty())
                .forEach(entry -> announce(session, BreakpointEventArgumentsReason.CHANGED, place(entry, session)));
    }

    List<Breakpoint> replace(String group, List<Placement.Wish> wishes, Session session) {
        groups.getOrDefault(group, List.of()).stream()
                .flatMap(entry -> entry.numbers().stream())
                .filter(number -> exists(number, session))
                .forEach(session.debugger().breakpoints()::remove);
        return register(group, wishes).stream()
                .map(entry -> place(entry, session))
                .toList();
    }

    /** Tells the editor of those that {@code delete} has removed. */
    void reportDeleted(Session session) {
        entries().forEach(entry -> {
            if (entry.numbers().removeIf(number -> !exists(number, session))
                    && entry.numbers().isEmpty()) {
                announce(session, BreakpointEventArgumentsReason.REMOVED, unverified(entry.id(), "deleted"));
            }
        });
    }

    private List<Entry> register(String group, List<Placement.Wish> wishes) {
        List<Entry> entries = new ArrayList<>();
        for (Placement.Wish wish : wishes) {
            entries.add(new Entry(++lastId, wish, new ArrayList<>()));
        }
        groups.put(group, entries);
        return entries;
    }

    private Stream<Entry> entries() {
        return groups.values().stream().flatMap(List::stream);
    }

    private static Breakpoint place(Entry entry, Session session) {
        if (session.request().noDebug()) {
            return unverified(entry.id(), "this run is not being debugged");
        }
        Debugger debugger = session.debugger();
        Breakpoint placed = new Breakpoint();
        try {
            Placement placement = entry.wish().place().apply(session);
            Optional<Expression> condition = Optional.ofNullable(entry.wish().condition())
                    .filter(text -> !text.isBlank())
                    .map(text -> condition(text, debugger, placed));
            placement
                    .triggers()
                    .forEach(trigger -> entry.numbers()
                            .add(debugger.breakpoints().add(trigger, condition).number()));
            placement.position().ifPresent(at -> {
                placed.setSource(session.sources().describe(at.file()));
                placed.setLine(session.sources().numbering().lineOut(at.line()));
                placed.setColumn(session.sources().numbering().columnOut(at.column()));
            });
        } catch (DebugException e) {
            return unverified(entry.id(), requireNonNull(e.getMessage()));
        }
        if (placed.getMessage() != null) {
            session.output().tell(placed.getMessage());
        }
        placed.setId(entry.id());
        placed.setVerified(true);
        return placed;
    }

    /** An editor sets its breakpoints before the program has defined the variables that their conditions name. */
    private static Expression condition(String text, Debugger debugger, Breakpoint placed) {
        try {
            return Expression.parse(text, debugger.inferior());
        } catch (DebugException e) {
            if (debugger.forth().isEmpty() || !requireNonNull(e.getMessage()).startsWith("unknown name")) {
                throw e;
            }
            placed.setMessage("the condition " + text + " is false until its names are defined: " + e.getMessage());
            return Expression.parsedLater(text, debugger.inferior());
        }
    }

    private static boolean exists(int number, Session session) {
        return session.debugger().breakpoints().all().stream().anyMatch(breakpoint -> breakpoint.number() == number);
    }

    private static Breakpoint unverified(int id, String why) {
        Breakpoint breakpoint = new Breakpoint();
        breakpoint.setId(id);
        breakpoint.setMessage(why);
        breakpoint.setReason(BreakpointNotVerifiedReason.FAILED);
        return breakpoint;
    }

    private static void announce(Session session, String reason, Breakpoint breakpoint) {
        BreakpointEventArguments event = new BreakpointEventArguments();
        event.setReason(reason);
        event.setBreakpoint(breakpoint);
        session.client().breakpoint(event);
    }
}
