package forthscope.ui.state;

import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.view.Field;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The view model of the word that is being laid down at HERE: its header field by field, then its cells. */
public final class BuildingSheet {
    private static final int LABEL_WIDTH = 11;
    private static final int TEXT_WIDTH = 14;

    private final Snapshot now;
    private final ProgramView program;
    private final ForthView view;
    private final Word word;
    private final boolean open;
    private final List<Row> rows = new ArrayList<>();

    private BuildingSheet(Snapshot now, Word word, boolean open) {
        this.now = now;
        this.program = now.programView().orElseThrow();
        this.view = program.forth();
        this.word = word;
        this.open = open;
    }

    /** Between two definitions it shows the last, so that the pane does not flicker. */
    public static Sheet of(Snapshot now) {
        return now.programView()
                .flatMap(program -> program.building()
                        .map(word -> new BuildingSheet(now, word, true))
                        .or(() -> program.forth()
                                .owner(program.forth().here() - 1)
                                .filter(word -> program.definitionOf(word).isPresent())
                                .map(word -> new BuildingSheet(now, word, false))))
                .map(BuildingSheet::sheet)
                .orElse(Sheet.empty("A word appears here, cell by cell, as it is laid down."));
    }

    private Sheet sheet() {
        long at = addHeader();
        for (Operation line : view.decompile(word)) {
            addOperation(line);
            at = line.address() + line.length();
        }
        if (at < view.here()) {
            addRest(at);
        }
        if (open) {
            rows.add(Row.of(Span.column("HERE", LABEL_WIDTH, "role"), Span.of(now.hex(view.here()), "address"))
                    .about(new Subject.Bytes(view.here(), 1)));
        }
        String name = word.name().isEmpty() || word.name().charAt(0) == 0 ? "a new word" : word.label();
        return new Sheet(open ? name : name + ", finished", rows, rows.size() - 1, "");
    }

    /** Gives the address after the last field that HERE has passed. */
    private long addHeader() {
        long at = word.address();
        while (at < view.here()) {
            Field field = view.fieldAt(at)
                    .filter(found -> found.kind() != Field.Kind.THREAD && found.kind() != Field.Kind.MACHINE_CODE)
                    .orElse(null);
            if (field == null || field.end() <= at) {
                break;
            }
            if (field.kind() != Field.Kind.PADDING) {
                add(
                        Styles.nameOf(field.kind()).replace('-', ' '),
                        Span.of(contents(field), "field-" + Styles.nameOf(field.kind())),
                        "",
                        new Subject.Bytes(field.start(), (int) (field.end() - field.start())));
            }
            at = field.end();
        }
        return at;
    }

    private String contents(Field field) {
        Cells cells = view.cells();
        long value = cells.at(field.start());
        return switch (field.kind()) {
            case LINK ->
                view.owner(cells.pointer(value))
                        .map(older -> "→ " + older.label())
                        .orElseGet(() -> view.format(value));
            case NAME -> '"' + Quoting.visible(word.name()) + '"';
            case CODE_FIELD ->
                field.end() - field.start() == cells.size()
                                && !view.describe(value).isEmpty()
                        ? "→ " + view.describe(value)
                        : "enters the thread";
            default ->
                bytes(field.start(), field.end()) + "  "
                        + String.join(
                                " ",
                                view.entry(word).flags().stream()
                                        .filter(List.of("hidden", "immediate")::contains)
                                        .toList());
        };
    }

    private void addOperation(Operation line) {
        boolean ahead = line.kind() == Operation.Kind.BRANCH && line.value() > view.here();
        boolean hole = open && !ahead && program.isHole(word, line);
        String text = hole
                ? program.text(line).replaceFirst("-> .*", "-> ▢")
                : ahead ? program.text(line).replace("?", "HERE+" + (line.value() - view.here())) : program.text(line);
        String note = hole
                ? "no target yet"
                : Optional.of(view.note(line))
                        .filter(said -> !said.isEmpty())
                        .or(() -> line.word().map(program::describe))
                        .orElse("");
        add(
                "+" + line.offset(),
                Span.of(text, "op-" + Styles.nameOf(line.kind())),
                " ".repeat(Math.max(1, TEXT_WIDTH - text.length())) + note,
                new Subject.Code(new Subject.Bytes(line.address(), line.length()), line.word()));
    }

    /** Machine code, or the data after a thread. */
    private void addRest(long from) {
        long shown = Math.min(view.here(), from + Long.BYTES);
        add(
                view.isPrimitive(word) ? "code" : "data",
                Span.of(bytes(from, shown), "op-data"),
                shown < view.here() ? " … " + (view.here() - from) + " bytes" : "",
                new Subject.Bytes(from, (int) (shown - from)));
    }

    private void add(String label, Span contents, String note, Subject subject) {
        Subject.Bytes bytes = subject.place(now).orElseThrow();
        rows.add(Row.of(
                        Span.column(label, LABEL_WIDTH, "address"),
                        contents.touched(
                                now.touch(bytes.address(), Math.min(Long.BYTES, bytes.length()))
                                                == Snapshot.Touch.WRITTEN
                                        ? Snapshot.Touch.WRITTEN
                                        : Snapshot.Touch.NONE),
                        Span.of(note, "note"))
                .about(subject));
    }

    private String bytes(long from, long to) {
        return HexFormat.ofDelimiter(" ").formatHex(now.memory().peekBytes(from, (int) (to - from)));
    }
}
