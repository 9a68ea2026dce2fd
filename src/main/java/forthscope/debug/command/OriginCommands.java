package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.explain.Origins;
import forthscope.debug.expression.Vocabulary;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.origin.Chain;
import forthscope.debug.origin.Datum;
import forthscope.debug.origin.OriginSearch;
import forthscope.forth.model.Stack;
import forthscope.forth.view.ForthView;
import forthscope.machine.Register;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The command that follows a value back to where it began. */
public final class OriginCommands {
    private static final Pattern INPUT = Pattern.compile("(?:(.*)\\s)?input\\s+(\\d{1,9})");
    private static final Pattern AT = Pattern.compile("at(?:\\s+(.*))?");
    private static final Pattern PRINTED = Pattern.compile("printed\\s+(.*)");

    private final Debugger debugger;

    private OriginCommands(Debugger debugger) {
        this.debugger = debugger;
    }

    static List<Command> all() {
        return List.of(new Command.Group<>(OriginCommands::new)
                .command(
                        "origin",
                        "[N|REGISTER|at ADDRESS [LENGTH]|printed OFFSET|printed \"TEXT\"] [input N]...",
                        "the steps by which a value got here, back to what made it",
                        Command.Effect.SEARCHES,
                        OriginCommands::origin));
    }

    /** The chain that a line which starts with {@code origin} answers with. */
    public static Chain chainOf(String line, Debugger debugger) {
        Arguments arguments =
                new Arguments(line.strip().substring(Commands.nameIn(line).length()), line, debugger);
        return new OriginCommands(debugger).follow(new OriginSearch(debugger), arguments);
    }

    private Answer origin(Arguments arguments) {
        Chain chain = follow(new OriginSearch(debugger), arguments);
        List<Chain.Input> inputs = chain.last().inputs();
        String steps = Lines.of(
                chain.steps(),
                step -> "%12d  %s%s"
                        .formatted(
                                step.tick(),
                                step.sentence(),
                                step.source().map(at -> ", " + at).orElse("")));
        String asked = ("origin " + arguments.rest()).strip();
        String onward = IntStream.range(0, inputs.size())
                .mapToObj(i -> "\nfor %s: %s input %d".formatted(inputs.get(i).describe(), asked, i + 1))
                .collect(Collectors.joining());
        ObjectNode json = Json.listing("steps", chain.steps(), this::json);
        return new Answer(
                "%12s  how %s got here, newest first\n%s%s".formatted("tick", chain.value(), steps, onward),
                json.put("value", chain.asked().value(debugger.inferior())));
    }

    private Chain follow(OriginSearch search, Arguments arguments) {
        Matcher input = INPUT.matcher(arguments.rest());
        if (!input.matches()) {
            return search.follow(datum(search, arguments));
        }
        List<Chain.Input> inputs = follow(search, arguments.with(Objects.requireNonNullElse(input.group(1), "")))
                .last()
                .inputs();
        int number = Integer.parseInt(input.group(2));
        if (number < 1 || number > inputs.size()) {
            throw new DebugException(
                    inputs.isEmpty() ? "that value has no inputs" : "that value has only inputs 1 to " + inputs.size());
        }
        return search.follow(inputs.get(number - 1).datum());
    }

    private Datum datum(OriginSearch search, Arguments arguments) {
        Matcher at = AT.matcher(arguments.rest());
        if (at.matches()) {
            Arguments.Range range =
                    arguments.with(Objects.requireNonNullElse(at.group(1), "")).range(0, Long.BYTES);
            return range.length() == 0 ? search.at(range.address()) : search.bytes(range.address(), range.length());
        }
        Matcher printed = PRINTED.matcher(arguments.rest());
        if (printed.matches()) {
            Origins origins = new Origins(debugger);
            Arguments which = arguments.with(printed.group(1));
            return search.printed(origins.kept(which.isQuoted() ? origins.offsetOf(which.string()) : which.number()));
        }
        Optional<Register> register =
                debugger.machine().architecture().register(arguments.rest().replaceFirst("^\\$", ""));
        if (register.isPresent()) {
            return search.register(register.get());
        }
        ForthView view = debugger.forth()
                .orElseThrow(() ->
                        new DebugException("there is no data stack here; name a register, or write origin at ADDRESS"))
                .view();
        long n = arguments.isEmpty() || arguments.rest().equals("tos") ? 0 : arguments.number();
        Stack whole = view.dataStack();
        boolean booting = debugger.machine().tick() < debugger.firstOwnToken();
        Stack program = booting ? whole : debugger.programStack(view);
        Vocabulary.slot(program, n);
        return search.cell(whole, n + whole.size() - program.size());
    }

    private ObjectNode json(Chain.Link step) {
        ObjectNode json = Json.object()
                .put("tick", step.tick())
                .put("start", step.start())
                .put("how", step.how().name().toLowerCase(Locale.ROOT))
                .put("word", step.word().isEmpty() ? null : step.word())
                .put("definition", step.definition().isEmpty() ? null : step.definition())
                .put("text", step.sentence());
        json.set("source", Json.source(step.source()));
        json.set("input", Json.source(step.typed()));
        return json.set(
                "inputs",
                Json.array(
                        step.inputs(),
                        input -> Json.object()
                                .put("value", input.datum().value(debugger.inferior()))
                                .put("tick", input.datum().tick())
                                .put("place", input.place().isEmpty() ? null : input.place())));
    }
}
