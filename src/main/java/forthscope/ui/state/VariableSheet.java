package forthscope.ui.state;

import forthscope.debug.breakpoint.Trigger;
import forthscope.forth.view.ProgramView;
import forthscope.forth.view.Variable;
import forthscope.machine.Watch;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** The view model of the variables pane: the program's own data, oldest first. */
public final class VariableSheet {
    private static final int WIDEST_NAME = 16;

    private VariableSheet() {}

    public static Sheet of(Snapshot now, Optional<Subject> picked) {
        List<Variable> all = now.programView().map(ProgramView::variables).orElse(List.of());
        int width = Math.min(
                        WIDEST_NAME,
                        all.stream()
                                .mapToInt(variable -> variable.word().label().length())
                                .max()
                                .orElse(0))
                + 2;
        return new Sheet(
                "",
                Sheet.lazily(all.size(), i -> row(all.get(i), width, now, picked)),
                -1,
                "Your variables, values and constants appear here.");
    }

    private static Row row(Variable variable, int width, Snapshot now, Optional<Subject> picked) {
        ProgramView program = now.programView().orElseThrow();
        int cell = now.cellSize();
        Subject bytes = new Subject.Bytes(variable.address(), cell);
        Subject word = new Subject.Definition(variable.word());
        Snapshot.Touch touch = LongStream.range(0, Math.min(variable.size() / cell, Long.BYTES))
                .mapToObj(n -> now.touch(variable.address() + n * cell, cell))
                .max(Comparator.naturalOrder())
                .orElse(Snapshot.Touch.NONE);
        return Row.of(
                        Span.column(program.label(variable.word()), width, "defined"),
                        Span.of(program.contents(variable), "value")
                                .touched(touch)
                                .about(bytes),
                        Span.of("  " + variable.definer(), "note"))
                .about(word)
                .pickedIf(picked.filter(List.of(word, bytes)::contains).isPresent())
                .breakable(new Trigger.Access(Watch.writes(variable.address(), Math.max(cell, variable.size()))), now);
    }
}
