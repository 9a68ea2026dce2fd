package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.explain.Origins;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.trace.CallTree;
import forthscope.debug.trace.Level;
import forthscope.debug.trace.Profiler;
import forthscope.debug.trace.Step;
import forthscope.debug.trace.Trace;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.view.ProgramView;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that ask about the recorded run. None of them moves the present. */
final class HistoryCommands {
    private static final int STEPS = 10;
    private static final int MOST_STEPS = 1000;
    private static final int ROWS_IN_TEXT = 20;

    private final Debugger debugger;
    private final Origins origins;

    HistoryCommands(Debugger debugger) {
        this.debugger = debugger;
        this.origins = new Origins(debugger);
    }

    static List<Command> all() {
        Command.Group<HistoryCommands> group = new Command.Group<>(HistoryCommands::new);
        return List.of(
                group.command(
                        "who-wrote",
                        "ADDRESS [LENGTH]",
                        "the last write before now",
                        Command.Effect.SEARCHES,
                        HistoryCommands::whoWrote),
                group.command(
                        "who-pushed",
                        "[N]",
                        "the word that left the cell N below the top of the data stack",
                        Command.Effect.SEARCHES,
                        HistoryCommands::whoPushed),
                group.command(
                        "who-printed",
                        "OFFSET|\"TEXT\"",
                        "the moment a byte of the output, or the last TEXT, was printed",
                        Command.Effect.SEARCHES,
                        HistoryCommands::whoPrinted),
                group.command(
                        "who-defined",
                        "NAME",
                        "a word's definition, what it uses, what uses it, and its namesakes",
                        Command.Effect.SEARCHES,
                        HistoryCommands::whoDefined),
                group.command(
                        "trace",
                        "[LEVEL] [N]",
                        "N steps each side of now: by instruction, word, token, line or own token",
                        Command.Effect.SEARCHES,
                        HistoryCommands::trace),
                group.command(
                        "profile",
                        "[FROM]",
                        "calls and ticks per word, from tick 0 or FROM up to now",
                        Command.Effect.SEARCHES,
                        HistoryCommands::profile),
                group.command(
                        "bookmark",
                        "LABEL",
                        "name this tick, for goto",
                        Command.Effect.LOOKS,
                        HistoryCommands::bookmark),
                group.command(
                        "unbookmark", "LABEL", "remove a bookmark", Command.Effect.LOOKS, HistoryCommands::unbookmark),
                group.command(
                        "bookmarks",
                        "",
                        "list the bookmarks",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.bookmarks()),
                group.command(
                        "stages",
                        "",
                        "the bootstrap's stages so far",
                        Command.Effect.LOOKS,
                        (self, arguments) -> self.stages()));
    }

    private Answer whoWrote(Arguments arguments) {
        Arguments.Range range = arguments.range(1, Integer.MAX_VALUE);
        return answer("written", origins.ofBytes(range.address(), range.length()));
    }

    private Answer whoPushed(Arguments arguments) {
        Stack stack = debugger.requireForth().view().dataStack();
        return answer("pushed", origins.ofCell(stack, arguments.isEmpty() ? 0 : arguments.number()));
    }

    private Answer whoPrinted(Arguments arguments) {
        long offset = arguments.isQuoted() ? origins.offsetOf(arguments.string()) : arguments.number();
        return answer("printed", origins.ofOutput(offset));
    }

    private Answer whoDefined(Arguments arguments) {
        Origins.Lineage lineage = origins.ofWord(debugger.inferior().word(arguments.text()));
        Answer origin = answer("defined", lineage.origin());
        ObjectNode json = origin.json();
        json.set("uses", Json.array(lineage.uses(), Json::word));
        json.set("usedBy", Json.array(lineage.usedBy(), Json::word));
        json.set("older", Json.array(lineage.olderNamesakes(), Json::word));
        String older = lineage.olderNamesakes().stream()
                .map(word -> " 0x%x".formatted(word.address()))
                .collect(Collectors.joining());
        return new Answer(
                origin.text() + "\nuses:" + labels(lineage.uses()) + "\nused by:" + labels(lineage.usedBy())
                        + (older.isEmpty() ? "" : "\nolder words of this name:" + older),
                json);
    }

    private static String labels(List<Word> words) {
        return words.isEmpty()
                ? " nothing"
                : words.stream().map(word -> " " + word.label()).collect(Collectors.joining());
    }

    private static Answer answer(String deed, Origins.Origin origin) {
        ObjectNode json = Json.object().put("tick", origin.tick());
        json.set("word", Json.name(origin.word()));
        json.set("source", Json.source(origin.source()));
        json.set("backtrace", Json.texts(origin.backtrace()));
        json.put("note", origin.note().orElse(null));
        json.put("by", origin.cause().name().toLowerCase(Locale.ROOT));
        return new Answer(origin.tell(deed), json);
    }

    private Answer trace(Arguments arguments) {
        String first = Commands.nameIn(arguments.rest());
        Optional<Level> named = Stream.of(Level.values())
                .filter(level -> level.name().equalsIgnoreCase(first))
                .findFirst();
        Arguments count = named.isPresent() ? arguments.with(arguments.rest().substring(first.length())) : arguments;
        Level level = named.orElse(debugger.forth().isPresent() ? Level.WORD : Level.INSTRUCTION);
        List<Step> steps = Trace.around(debugger, level, (int) count.count(STEPS, MOST_STEPS));
        int outer = steps.stream().mapToInt(Step::depth).min().orElse(0);
        return new Answer(
                Lines.of(
                        steps,
                        step -> (step.tick() == debugger.machine().tick() ? ">" : " ")
                                + step.placedLine(step.depth() - outer)),
                Json.listing(
                        "steps",
                        steps,
                        step -> Json.object()
                                .put("tick", step.tick())
                                .put("depth", step.depth())
                                .put("text", step.text())
                                .<ObjectNode>set(
                                        "before", Json.numbers(step.before().cells()))
                                .<ObjectNode>set(
                                        "after", Json.numbers(step.after().cells()))
                                .set("running", Json.source(step.running()))));
    }

    private Answer profile(Arguments arguments) {
        long now = debugger.machine().tick();
        long from = arguments.isEmpty() ? 0 : arguments.number();
        if (from < 0 || from > now) {
            throw new DebugException("a profile starts between tick 0 and now, tick " + now);
        }
        ProgramView program = debugger.program(debugger.requireForth().view());
        List<CallTree.Row> rows = Profiler.of(debugger, from, now).rows();
        String table = Lines.of(
                rows.subList(0, Math.min(rows.size(), ROWS_IN_TEXT)),
                row -> "%12d %12d %12d  %s"
                        .formatted(
                                row.calls(),
                                row.self(),
                                row.total(),
                                program.label(row.word())
                                        + program.definitionOf(row.word())
                                                .map(at -> "  " + at.file() + ":" + at.line())
                                                .orElse("")));
        return new Answer(
                "%12s %12s %12s  word\n%s"
                                .formatted("calls", "own ticks", "all ticks", table)
                                .stripTrailing()
                        + (rows.size() > ROWS_IN_TEXT
                                ? "\nand " + (rows.size() - ROWS_IN_TEXT) + " more words; --json lists them all"
                                : ""),
                Json.listing(
                        "profile",
                        rows,
                        row -> Json.word(row.word())
                                .put("calls", row.calls())
                                .put("self", row.self())
                                .put("total", row.total())
                                .set("source", Json.source(program.definitionOf(row.word())))));
    }

    private static Answer marks(String field, List<Map.Entry<String, Long>> marks) {
        return new Answer(
                marks.isEmpty()
                        ? "no " + field
                        : Lines.of(marks, mark -> "%12d  %s".formatted(mark.getValue(), mark.getKey())),
                Json.listing(
                        field,
                        marks,
                        mark -> Json.object().put("name", mark.getKey()).put("tick", mark.getValue())));
    }

    private Answer bookmarks() {
        return marks("bookmarks", debugger.bookmarks().entrySet().stream().toList());
    }

    private Answer bookmark(Arguments arguments) {
        debugger.setBookmark(arguments.text(), debugger.machine().tick());
        return bookmarks();
    }

    private Answer unbookmark(Arguments arguments) {
        debugger.removeBookmark(arguments.text());
        return bookmarks();
    }

    private Answer stages() {
        return marks(
                "stages",
                debugger.requireForth().reading().stages().stream()
                        .map(stage -> Map.entry(stage.title(), stage.tick()))
                        .toList());
    }
}
