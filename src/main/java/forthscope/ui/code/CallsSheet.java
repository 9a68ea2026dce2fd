package forthscope.ui.code;

import forthscope.debug.Halt;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ProgramView;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The view model of the calls pane: the program's own words, innermost first, each with its line. A run of equal calls
 * is one row, and so is a run of the system's unless that is unfolded.
 */
public final class CallsSheet {
    private static final int NAME_WIDTH = 10;

    private final ProgramView program;
    private final Optional<Subject> picked;
    private final List<Row> rows = new ArrayList<>();

    private CallsSheet(ProgramView program, Optional<Subject> picked) {
        this.program = program;
        this.picked = picked;
    }

    public static Sheet of(Snapshot now, Optional<Subject> picked, boolean withSystem) {
        if (now.programView().isEmpty()
                || now.hasStoppedFor(Halt.Kind.EXITED)
                || (now.isWaitingForInput()
                        && !withSystem
                        && now.programView().get().activations().stream().noneMatch(ProgramView.Activation::own))) {
            return Sheet.empty("No word of yours is running.");
        }
        CallsSheet sheet = new CallsSheet(now.programView().get(), picked);
        sheet.addAll(withSystem, now.halt().isAtWordBreakpoint() && !now.running());
        return new Sheet("", sheet.rows, -1, "No word is running.");
    }

    private void addAll(boolean withSystem, boolean atWord) {
        List<ProgramView.Activation> calls = new ArrayList<>(program.activations());

        // The word that a token is about to call has not begun, unless the user has stopped on it.
        if (!calls.isEmpty()
                && program.forth().entering().isPresent()
                && calls.get(0).source().isEmpty()
                && !atWord) {
            calls.remove(0);
        }
        int outermost = IntStream.range(0, calls.size())
                .filter(i -> calls.get(i).own())
                .max()
                .orElse(-1);
        addRuns(calls.subList(0, outermost + 1), withSystem);
        program.forth().doubt().ifPresent(note -> rows.add(Row.of(Span.of("… " + note, "aside"))));
        program.interpreting()
                .ifPresent(token -> rows.add(placed(
                        Span.column(Quoting.visible(token.token()), NAME_WIDTH, "value"),
                        Optional.of(token),
                        " top level")));
        addRuns(calls.subList(outermost + 1, calls.size()), withSystem);
    }

    private void addRuns(List<ProgramView.Activation> calls, boolean withSystem) {
        int from = 0;
        while (from < calls.size()) {
            ProgramView.Activation first = calls.get(from);
            boolean folded = !first.own() && !withSystem;
            int count = (int) calls.subList(from, calls.size()).stream()
                    .takeWhile(call -> folded
                            ? !call.own()
                            : call.frame().word().equals(first.frame().word())
                                    && call.source().equals(first.source()))
                    .count();
            Word word = first.frame().word();
            rows.add(
                    folded
                            ? Row.of(Span.of("▸ " + count + " of the system", "aside"))
                            : placed(
                                    Span.column(program.label(word), NAME_WIDTH, first.own() ? "defined" : "note"),
                                    first.source().or(() -> program.definitionOf(word)),
                                    count > 1 ? " ×" + count : ""));
            from += count;
        }
    }

    private Row placed(Span name, Optional<SourcePosition> source, String times) {
        Row row = Row.of(
                name, Span.of(source.map(at -> "line " + at.line()).orElse(""), "meaning"), Span.of(times, "flags"));
        return source.map(Subject.InSource::new)
                .map(subject -> row.about(subject).pickedIf(picked.equals(Optional.of(subject))))
                .orElse(row);
    }
}
