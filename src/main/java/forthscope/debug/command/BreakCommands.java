package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Breakpoints;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.source.SourceText;
import forthscope.machine.Source;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands that set, list and remove breakpoints. */
final class BreakCommands {
    private static final Pattern LINE =
            Pattern.compile("((?!0[xX]\\p{XDigit}+:|\\d+:|\\p{XDigit}{4}:\\d{4}$)[^?]+):(\\d{1,9})");

    private static final Pattern TOKEN = Pattern.compile("(.+?):(\\d{1,9})(?::(\\d{1,9}))?");

    /** A word may be called {@code if}, so after these kinds the first name is never the start of a condition. */
    private static final Pattern CONDITIONAL =
            Pattern.compile("((?:word|define)\\s+\\S+|output\\s+\".*\"|(?!(?:word|output)\\s+if\\s).+?)\\s+if\\s+(.+)");

    private static final long LONGEST_WATCH = 1L << 32;

    private final Debugger debugger;
    private final Breakpoints breakpoints;

    BreakCommands(Debugger debugger) {
        this.debugger = debugger;
        this.breakpoints = debugger.breakpoints();
    }

    static List<Command> all() {
        Command.Group<BreakCommands> group = new Command.Group<>(BreakCommands::new);
        return List.of(
                group.command(
                        "break",
                        "WHERE [if E]",
                        "stop at " + BreakpointKind.usages(),
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.set(arguments, self::trigger)),
                group.command(
                        "until",
                        "WHERE",
                        "run to a place, as break writes it, without setting a breakpoint",
                        Command.Effect.ADVANCES,
                        (self, arguments) -> {
                            self.debugger.runTo(self.trigger(arguments));
                            return new StateAnswer(self.debugger).brief();
                        }),
                group.command(
                        "watch",
                        "ADDRESS [LENGTH] [if E]",
                        "stop after a write",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.set(arguments, where -> BreakpointKind.WRITE.read(self, where))),
                group.command(
                        "rwatch",
                        "ADDRESS [LENGTH] [if E]",
                        "stop after a read",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.set(arguments, where -> BreakpointKind.READ.read(self, where))),
                group.command(
                        "delete",
                        "[N]",
                        "remove all breakpoints, or one",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.change(arguments, self.breakpoints::remove)),
                group.command(
                        "disable",
                        "[N]",
                        "switch off all breakpoints, or one",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.enable(arguments, false)),
                group.command(
                        "enable",
                        "[N]",
                        "switch them on again",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.enable(arguments, true)),
                group.command("breakpoints", "", "list the breakpoints", Command.Effect.LOOKS, (self, arguments) -> {
                    arguments.none();
                    return self.list();
                }));
    }

    private Answer set(Arguments arguments, Function<Arguments, Trigger> where) {
        Matcher parts = CONDITIONAL.matcher(arguments.text());
        boolean conditional = parts.matches();
        Breakpoint breakpoint = breakpoints.add(
                where.apply(conditional ? arguments.with(parts.group(1)) : arguments),
                conditional ? Optional.of(arguments.with(parts.group(2)).expression()) : Optional.empty());
        return new Answer(
                "breakpoint " + breakpoint.number() + ": " + breakpoint.description()
                        + Lines.aside(pending(breakpoint.trigger())),
                json(breakpoint));
    }

    Trigger access(Arguments where, Watch.Kind kind) {
        Arguments.Range range = where.range(debugger.inferior().cellSize(), LONGEST_WATCH);
        return new Trigger.Access(new Watch(kind, range.address(), range.length()));
    }

    private Trigger trigger(Arguments where) {
        String keyword = Commands.nameIn(where.text());
        return BreakpointKind.withCommand("break " + keyword)
                .map(kind -> kind.read(this, where.with(where.text().substring(keyword.length()))))
                .orElseGet(() -> place(where));
    }

    Trigger place(Arguments where) {
        Matcher parts = LINE.matcher(where.text());
        if (!parts.matches()
                || debugger.machine().architecture().register(parts.group(1)).isPresent()) {
            return Trigger.Address.written(where.text(), where.address(), debugger.symbols());
        }
        return checked(new Trigger.Line(parts.group(1), Integer.parseInt(parts.group(2))));
    }

    private Trigger.Line checked(Trigger.Line line) {
        line.requireIn(debugger.inferior());
        int lines =
                source(line).map(source -> new SourceText(source).lineCount()).orElse(Integer.MAX_VALUE);
        if (line.line() < 1 || line.line() > lines) {
            throw new DebugException(line.file() + " has no line " + line.line());
        }
        return line;
    }

    Trigger run(Arguments where) {
        Matcher parts = TOKEN.matcher(where.text());
        if (!parts.matches()) {
            throw new DebugException("usage: break run " + BreakpointKind.RUN.arguments());
        }
        Trigger.Line line = checked(new Trigger.Line(parts.group(1), Integer.parseInt(parts.group(2))));
        return new Trigger.Run(
                line.file(), line.line(), parts.group(3) == null ? 1 : Math.max(1, Integer.parseInt(parts.group(3))));
    }

    private Optional<Source> source(Trigger.Line line) {
        return debugger.inferior().sources().stream()
                .filter(source -> line.isIn(source.name()))
                .findFirst();
    }

    /** Says so when a breakpoint names something that is not there yet, since that may be a slip of the finger. */
    private String pending(Trigger trigger) {
        if (trigger instanceof Trigger.Entering entering
                && debugger.requireForth()
                        .tokens()
                        .filter(tokens -> tokens.has(entering.name()))
                        .isEmpty()
                && debugger.requireForth().view().find(entering.name()).isEmpty()) {
            return "not defined yet";
        }
        if (trigger instanceof Trigger.Run run
                && run.addressIn(debugger.symbols()).isEmpty()) {
            return source(new Trigger.Line(run.file(), run.line()))
                    .map(text -> new SourceText(text).isInColonDefinition(run.line())
                            ? ""
                            : "that line is in no colon definition; for a line that is only interpreted, use break "
                                    + run.file() + ":" + run.line())
                    .orElse("no such file has been read yet");
        }
        if (trigger instanceof Trigger.Line line && line.isDataIn(debugger.inferior())) {
            return "that is data, so it stops the run only if it is executed; watch stops at a write";
        }
        return trigger instanceof Trigger.Line line
                        && source(line).isEmpty()
                        && line.addressIn(debugger.symbols()).isEmpty()
                ? "no such file has been read yet"
                : "";
    }

    private Answer enable(Arguments arguments, boolean enabled) {
        return change(arguments, number -> breakpoints.setEnabled(number, enabled));
    }

    private Answer change(Arguments arguments, IntConsumer action) {
        if (arguments.isEmpty()) {
            breakpoints.all().forEach(breakpoint -> action.accept(breakpoint.number()));
        } else {
            action.accept((int) arguments.count(1, Integer.MAX_VALUE));
        }
        return list();
    }

    private Answer list() {
        List<Breakpoint> all = breakpoints.all();
        String text = Lines.of(
                all,
                breakpoint -> "%2d  %s  %s  hits: %d"
                        .formatted(
                                breakpoint.number(),
                                breakpoint.enabled() ? "on " : "off",
                                breakpoint.command(),
                                hits(breakpoint)));
        return new Answer(all.isEmpty() ? "no breakpoints" : text, Json.listing("breakpoints", all, this::json));
    }

    private ObjectNode json(Breakpoint breakpoint) {
        return Json.object()
                .put("number", breakpoint.number())
                .put("command", breakpoint.command())
                .put("enabled", breakpoint.enabled())
                .put("hits", hits(breakpoint));
    }

    private int hits(Breakpoint breakpoint) {
        return breakpoints.hits(breakpoint).size();
    }
}
