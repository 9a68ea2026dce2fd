package forthscope.debug.command;

import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of breakpoint: how each is written, what a form calls it, and how its arguments are read. */
public enum BreakpointKind {
    WORD("Word", "break word", "NAME", (self, rest) -> new Trigger.Entering(name(rest))),
    RUN("Line runs", "break run", "FILE:LINE[:COLUMN]", BreakCommands::run),
    LINE("Line is read", "break", "FILE:LINE", BreakCommands::place),
    ADDRESS("Address", "break", "ADDRESS", BreakCommands::place),
    DEFINITION(
            "Definition",
            "break define",
            "[NAME]",
            (self, rest) -> new Trigger.Defining(rest.isEmpty() ? "" : name(rest))),
    OUTPUT("Output", "break output", "TEXT", (self, rest) -> new Trigger.Output(rest.string())),
    WRITE("Write", "watch", "ADDRESS [LENGTH]", (self, rest) -> self.access(rest, Watch.Kind.WRITE)),
    READ("Read", "rwatch", "ADDRESS [LENGTH]", (self, rest) -> self.access(rest, Watch.Kind.READ)),
    SYSTEM_CALL("System call", "break syscall", "[N]", (self, rest) -> new Trigger.SystemCall(number(rest))),
    INTERRUPT("Interrupt", "break int", "[N]", (self, rest) -> new Trigger.Interrupt(number(rest))),
    CHANGE("Change", "break change", "EXPRESSION", (self, rest) -> new Trigger.Changing(rest.text())),
    FAULT("Fault", "break fault", "", (self, rest) -> {
        rest.none();
        return new Trigger.Fault();
    }),
    MISTAKE("Mistake", "break mistake", "[KIND]", (self, rest) -> new Trigger.Mistake(kind(rest))),
    UNDERFLOW("Underflow", "break underflow", "", (self, rest) -> {
        rest.none();
        return new Trigger.Underflow();
    });

    private static final String BREAK = "break ";

    private final String title;
    private final String command;
    private final String arguments;

    @SuppressWarnings("ImmutableEnumChecker") // The functions capture nothing.
    private final BiFunction<BreakCommands, Arguments, Trigger> reader;

    BreakpointKind(
            String title, String command, String arguments, BiFunction<BreakCommands, Arguments, Trigger> reader) {
        this.title = title;
        this.command = command;
        this.arguments = arguments;
        this.reader = reader;
    }

    /** The first kind that is set by these words. */
    static Optional<BreakpointKind> withCommand(String words) {
        return Stream.of(values()).filter(kind -> kind.command.equals(words)).findFirst();
    }

    /** Whether a command of this name sets a breakpoint. */
    static boolean isSetBy(String name) {
        return withCommand(name).isPresent();
    }

    /** The words that may follow {@code break}. */
    static List<String> keywords() {
        return Stream.of(values())
                .filter(kind -> kind.command.startsWith(BREAK))
                .map(kind -> kind.command.substring(BREAK.length()))
                .toList();
    }

    /** All that may follow {@code break}, for the help. */
    static String usages() {
        return Stream.of(values())
                .map(kind -> (kind.command + " " + kind.arguments).strip())
                .filter(usage -> usage.startsWith(BREAK))
                .map(usage -> usage.substring(BREAK.length()))
                .collect(Collectors.joining(", "));
    }

    /** How its arguments are written; empty if it takes none. */
    public String arguments() {
        return arguments;
    }

    /** The command that sets one. The condition may be blank. */
    public String command(String argument, String condition) {
        String where = this == OUTPUT && !argument.isEmpty() ? Quoting.quote(argument, '"') : argument.strip();
        return (command + " " + (arguments.isEmpty() ? "" : where)).strip()
                + (condition.isBlank() ? "" : " if " + condition.strip());
    }

    Trigger read(BreakCommands commands, Arguments rest) {
        return reader.apply(commands, rest);
    }

    @Override
    public String toString() {
        return title;
    }

    /** A name has no blank in it, unless it is the label of a word that has no name to write. */
    private static String name(Arguments arguments) {
        if (!arguments.text().matches("\\S+|\\(nameless \\p{XDigit}+\\)|'.+'")) {
            throw arguments.wrong();
        }
        return arguments.text();
    }

    private static OptionalInt number(Arguments arguments) {
        long number = arguments.isEmpty() ? 0 : arguments.number();
        if (number < 0 || number > Short.MAX_VALUE) {
            throw new DebugException(number + " is out of range");
        }
        return arguments.isEmpty() ? OptionalInt.empty() : OptionalInt.of((int) number);
    }

    private static Optional<FindingKind> kind(Arguments arguments) {
        if (arguments.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(FindingKind.spelt(arguments.text())
                .orElseThrow(() -> new DebugException(arguments.text() + " is no kind of mistake; the kinds are "
                        + Stream.of(FindingKind.values())
                                .map(FindingKind::spelling)
                                .collect(Collectors.joining(", ")))));
    }
}
