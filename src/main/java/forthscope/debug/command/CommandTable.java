package forthscope.debug.command;

import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import forthscope.machine.Spelling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every command, by name, in the order of the help. */
public final class CommandTable {
    private static final Map<String, Command> COMMANDS = new LinkedHashMap<>();

    static {
        Stream.of(
                        MoveCommands.all(),
                        BreakCommands.all(),
                        ForthCommands.all(),
                        ProgramCommands.all(),
                        MachineCommands.all(),
                        HistoryCommands.all(),
                        OriginCommands.all(),
                        SessionCommands.all(),
                        List.of(new Command(
                                "help",
                                "[COMMAND]",
                                "list the commands, or explain one",
                                Command.Effect.LOOKS,
                                CommandTable::help)))
                .flatMap(List::stream)
                .forEach(command -> COMMANDS.put(command.name(), command));
    }

    private CommandTable() {}

    /** What the command on a line does. One that does not exist only looks: its answer is an error. */
    public static Command.Effect effectOf(String line) {
        Command command = COMMANDS.get(Commands.nameIn(line));
        return command == null ? Command.Effect.LOOKS : command.effect();
    }

    /** What may follow the whole words at the start of a line, given the names of commands and of words. */
    public static List<String> candidatesAfter(
            String start, Collection<String> commands, Supplier<List<String>> words) {
        String typed = start.strip().replaceAll("\\s+", " ");
        String arguments = typed.isEmpty()
                ? "COMMAND"
                : Optional.ofNullable(COMMANDS.get(typed))
                        .map(Command::arguments)
                        .or(() -> BreakpointKind.withCommand(typed).map(BreakpointKind::arguments))
                        .orElse("");
        return switch (arguments.replaceFirst("^\\[?(\\w*).*", "$1")) {
            case "COMMAND" -> List.copyOf(commands);
            case "WHERE" -> BreakpointKind.keywords();
            case "NAME" -> words.get();
            default -> List.of();
        };
    }

    static Map<String, String> synopses() {
        Map<String, String> synopses = new LinkedHashMap<>();
        COMMANDS.forEach((name, command) -> synopses.put(name, command.usage() + ": " + command.summary()));
        return synopses;
    }

    static Command find(String name) {
        Command command = COMMANDS.get(name);
        if (command == null) {
            String hint = Spelling.nearest(name, COMMANDS.keySet())
                    .map(near -> "did you mean " + near + "?")
                    .orElse("help lists them");
            throw new DebugException("there is no command " + Quoting.quote(name, '"') + "; " + hint);
        }
        return command;
    }

    private static Answer help(Arguments arguments) {
        List<Command> shown = arguments.isEmpty() ? List.copyOf(COMMANDS.values()) : List.of(find(arguments.text()));
        int width = shown.stream()
                .mapToInt(command -> command.usage().length())
                .max()
                .orElse(0);
        return new Answer(
                Lines.of(shown, command -> Lines.pad(command.usage(), width + 2) + command.summary()),
                Json.listing(
                        "commands",
                        shown,
                        command -> Json.object()
                                .put("name", command.name())
                                .put("usage", command.usage())
                                .put("summary", command.summary())));
    }
}
