package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.forth.model.Word;
import forthscope.forth.view.Entry;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The commands that look at the machine as a Forth. */
final class ForthCommands {

    private final Debugger debugger;

    ForthCommands(Debugger debugger) {
        this.debugger = debugger;
    }

    static List<Command> all() {
        Command.Group<ForthCommands> group = new Command.Group<>(ForthCommands::new);
        return List.of(
                group.command(
                        "state",
                        "",
                        "registers, both stacks, the word and the source position",
                        Command.Effect.LOOKS,
                        (self, arguments) -> {
                            arguments.none();
                            return new StateAnswer(self.debugger).full();
                        }),
                group.command(
                        "words",
                        "[TEXT]",
                        "the dictionary, newest first; or the names that hold TEXT",
                        Command.Effect.LOOKS,
                        ForthCommands::words),
                group.command(
                        "see",
                        "[NAME]",
                        "decompile a word: by its name, NAME#1 for the oldest of that name, or its address",
                        Command.Effect.LOOKS,
                        ForthCommands::see),
                group.command(
                        "backtrace",
                        "",
                        "the words that are running, innermost first",
                        Command.Effect.LOOKS,
                        ForthCommands::backtrace));
    }

    private Answer words(Arguments arguments) {
        ProgramView program = program();
        UnaryOperator<String> folded =
                name -> program.forth().profile().header().ignoresCase() ? name.toLowerCase(Locale.ROOT) : name;
        List<Entry> entries = program.forth().entries().stream()
                .filter(entry -> folded.apply(entry.word().label()).contains(folded.apply(arguments.rest())))
                .toList();
        return new Answer(
                Lines.of(
                        entries,
                        entry -> "%s  %s%s"
                                .formatted(
                                        debugger.machine()
                                                .formatAddress(entry.word().address()),
                                        Lines.pad(entry.word().label(), WordAnswer.NAME_WIDTH),
                                        (String.join(" ", entry.flags()) + "  "
                                                        + program.documentation(entry.word())
                                                                .effect())
                                                .strip())),
                Json.listing("words", entries, entry -> WordAnswer.json(entry, program)));
    }

    private Answer see(Arguments arguments) {
        ProgramView program = program();
        Word word = arguments.isEmpty()
                ? running(program.forth()).orElseThrow(arguments::wrong)
                : debugger.inferior().word(arguments.text());
        return new WordAnswer(debugger, program, word).answer();
    }

    private Optional<Word> running(ForthView view) {
        return (debugger.halt().isAtWordBreakpoint() ? view.entering() : view.thread()).filter(word -> word.xt() >= 0);
    }

    private Answer backtrace(Arguments arguments) {
        arguments.none();
        ProgramView program = program();
        List<ProgramView.Activation> calls = program.activations();
        Optional<String> doubt = program.forth().doubt();
        String text = Lines.of(
                IntStream.range(0, calls.size()).boxed().toList(),
                i -> "#%-2d %s".formatted(i, text(calls.get(i), program)));
        return new Answer(
                (calls.isEmpty() && doubt.isEmpty()
                                ? "no word is running"
                                : text + doubt.map(note -> "\n(" + note + ")").orElse(""))
                        .strip(),
                Json.listing(
                                "frames",
                                calls,
                                call -> Json.object()
                                        .<ObjectNode>set(
                                                "word",
                                                Json.name(
                                                        Optional.of(call.frame().word())))
                                        .put("address", call.frame().position())
                                        .put("label", call.frame().label())
                                        .put("own", call.own())
                                        .set("source", Json.source(call.source())))
                        .put("note", doubt.orElse(null)));
    }

    private static String text(ProgramView.Activation call, ProgramView program) {
        Word word = call.frame().word();
        String label = program.label(word)
                + call.frame().label().substring(word.label().length());
        return call.source()
                .map(at -> Lines.pad(label, WordAnswer.NAME_WIDTH) + at.describe())
                .orElse(label);
    }

    private ProgramView program() {
        return debugger.program(debugger.requireForth().view());
    }
}
