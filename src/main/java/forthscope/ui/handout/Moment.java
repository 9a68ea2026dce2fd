package forthscope.ui.handout;

import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.trace.Level;
import forthscope.forth.model.Quoting;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Player;
import forthscope.ui.code.CallsSheet;
import forthscope.ui.code.MachineCodeSheet;
import forthscope.ui.code.ThreadSheet;
import forthscope.ui.console.ConsoleSheet;
import forthscope.ui.diagram.InnerInterpreter;
import forthscope.ui.diagram.Links;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import forthscope.ui.source.SourceSheet;
import forthscope.ui.state.BuildingSheet;
import forthscope.ui.state.DictionarySheet;
import forthscope.ui.state.HexSheet;
import forthscope.ui.state.RegisterSheet;
import forthscope.ui.state.StackSheet;
import forthscope.ui.state.VariableSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The panes of a debugger's present, made by the window's own view models. */
final class Moment {
    /** A stack is cut at its bottom, and any other pane around the row in focus. */
    private static final int USUAL_ROWS = 14;

    private static final int SOURCE_ROWS = 24;
    private static final int BYTES_IN_A_ROW = 8;

    private final Debugger debugger;
    private final Snapshot now;
    private final Level step;
    private final List<LessonPage.Pointer> marks;
    private final Optional<Subject.Bytes> bytes;
    private final Optional<String> question;

    /** Takes the size of a step, the rows that a lesson points at, and the commands that led here. */
    Moment(Debugger debugger, Snapshot now, Level step, List<LessonPage.Pointer> marks, List<String> commands) {
        this.debugger = debugger;
        this.now = now;
        this.step = step;
        this.marks = marks;
        this.bytes = Subject.examinedBy(commands.stream(), debugger);
        this.question = Player.lastQuestion(commands.stream());
    }

    Snapshot now() {
        return now;
    }

    /** The panes that tell the story of a run. */
    List<String> essentials() {
        if (now.forth().isEmpty() || step == Level.INSTRUCTION) {
            return List.of("code", "registers", "console");
        }
        if (now.runsTokens()) {
            return List.of("source", "data", "console");
        }
        return List.of("source", "data", step == Level.OWN ? "calls" : "thread", "console", "return", "building");
    }

    /** Takes one of {@link LessonPage#PANES}. */
    Pane pane(String name) {
        Optional<Subject> none = Optional.empty();
        return switch (name) {
            case "source" ->
                rows(
                        name,
                        "Source",
                        SourceSheet.of(
                                now,
                                step,
                                marked(name).stream()
                                        .flatMap(words -> SourceSheet.find(now, step, words).stream())
                                        .findFirst()));
            case "console" -> rows(name, "Console", ConsoleSheet.of(now));
            case "thread" -> rows(name, "Thread", ThreadSheet.of(now, none));
            case "code" -> rows(name, "Machine code", MachineCodeSheet.of(now.code(), now));
            case "registers" -> rows(name, "Registers", RegisterSheet.of(now, none));
            case "data" ->
                rows(
                        name,
                        "Data stack",
                        step == Level.OWN ? StackSheet.ofProgram(now, none) : StackSheet.ofData(now, none));
            case "return" -> rows(name, "Return stack", StackSheet.ofReturn(now, none));
            case "dictionary" -> rows(name, "Dictionary", DictionarySheet.of(now, "", none));
            case "memory" ->
                rows(
                        name,
                        "Memory",
                        new HexSheet(now, BYTES_IN_A_ROW, bytes)
                                .around(bytes.map(Subject.Bytes::address)
                                        .orElseGet(() -> HexSheet.followed(now).address())));
            case "calls" -> rows(name, "Calls", CallsSheet.of(now, none, false));
            case "variables" -> rows(name, "Variables", VariableSheet.of(now, none));
            case "building" -> rows(name, "Being built", BuildingSheet.of(now));
            case "diagram" -> new Pane(name, "Diagram", List.of(), Optional.of(InnerInterpreter.of(now)));
            case "links" -> new Pane(name, "Links", List.of(), Optional.of(Links.of(now)));
            case "timeline" -> answer(name, "Stages", "stages");
            case "trace" -> answer(name, "Trace", "trace " + Styles.nameOf(step) + " 6");
            case "why" ->
                question.map(asked -> answer(name, "Why: " + asked, asked))
                        .orElseGet(() -> rows(name, "Why", Sheet.empty("Nothing has been asked.")));
            case "profile" -> answer(name, "Profile", "profile");
            case "breakpoints" -> answer(name, "Breakpoints", "breakpoints");
            default ->
                throw new DebugException(
                        "there is no pane \"" + name + "\"; there are " + String.join(", ", LessonPage.PANES));
        };
    }

    private List<String> marked(String pane) {
        return marks.stream()
                .filter(mark -> mark.pane().equals(pane))
                .map(LessonPage.Pointer::text)
                .toList();
    }

    /** A pane that is not rows in the window is shown as its command answers. */
    private Pane answer(String name, String title, String command) {
        return rows(
                name,
                title,
                Sheet.of(
                        "",
                        new Commands(debugger)
                                .run(command)
                                .text()
                                .lines()
                                .map(line -> Row.of(Span.of(line, "")))
                                .toList()));
    }

    private Pane rows(String name, String title, Sheet whole) {
        Sheet sheet = name.equals("source") ? whole : whole.pointingAt(marked(name));
        int size = sheet.rows().size();
        int most = List.of("source", "registers", "console").contains(name) ? SOURCE_ROWS : USUAL_ROWS;
        // The window moves by thirds, so that the lines stand still while a token runs through them.
        int from = Math.max(0, Math.min(size - most, (sheet.focus() / (most / 3) - 1) * (most / 3)));
        int to = Math.min(size, from + most);
        boolean counted = !List.of("source", "memory").contains(name);
        List<Row> rows = new ArrayList<>();
        if (from > 0 && counted) {
            rows.add(aside("… " + from + " more"));
        }
        sheet.rows().subList(from, to).forEach(row -> rows.add(plain(row)));
        if (size == 0 || (to < size && counted)) {
            rows.add(aside(size == 0 ? sheet.placeholder() : "… " + (size - to) + " more"));
        }
        return new Pane(
                name,
                title + (sheet.title().isEmpty() ? "" : ": " + Quoting.visible(sheet.title())),
                rows,
                Optional.empty());
    }

    private static Row aside(String text) {
        return Row.of(Span.of(text, "aside"));
    }

    /** Without what can be clicked, and with blanks where the window has padding. */
    private static Row plain(Row row) {
        List<Span> spans = new ArrayList<>();
        for (Span span : row.spans()) {
            if (!span.text().isEmpty() && !span.style().equals("gutter")) {
                spans.add(Span.of(Quoting.visible(span.text()), span.style().strip()));
            }
            if (span.style().startsWith("byte") || span.style().equals("cursor")) {
                spans.add(Span.of(" ", ""));
            }
        }
        return Row.of(spans).currentIf(row.current()).pickedIf(row.picked());
    }
}
