package forthscope.ui.history;

import forthscope.debug.trace.Step;
import forthscope.forth.model.Quoting;
import forthscope.forth.view.ForthView;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;

/** The view model of the trace pane: steps indented by call depth, each with the data stack before and after. */
final class TraceSheet {
    private static final int DEEPEST_INDENT = 10;
    private static final int STEP_WIDTH = 20;
    private static final int CELLS_SHOWN = 3;

    private TraceSheet() {}

    static Sheet of(List<Step> steps, Snapshot now) {
        if (steps.isEmpty()) {
            return Sheet.empty("No step of this size has been run yet.");
        }
        int outermost = steps.stream().mapToInt(Step::depth).min().orElseThrow();
        int tickWidth = Styles.count(steps.get(steps.size() - 1).tick()).length();
        int current = (int) Math.max(
                0, steps.stream().filter(step -> step.tick() <= now.tick()).count() - 1);
        List<Row> rows = Sheet.lazily(steps.size(), i -> {
            Step step = steps.get(i);
            String indent = "│".repeat(Math.min(DEEPEST_INDENT, step.depth() - outermost));
            return Row.of(
                            Span.cursor(i == current),
                            Span.of(("%" + tickWidth + "s ").formatted(Styles.count(step.tick())), "address"),
                            Span.of(indent, "blank"),
                            Span.column(
                                    Quoting.visible(step.text()),
                                    STEP_WIDTH - indent.length(),
                                    i > current ? "note" : "value"),
                            Span.of(now.forth().map(view -> effect(step, view)).orElse(""), "meaning"),
                            Span.of(
                                    step.running()
                                            .map(at -> "  " + new File(at.file()).getName() + ":" + at.line())
                                            .orElse(""),
                                    "address"))
                    .about(new Subject.Moment(step.tick()))
                    .currentIf(i == current);
        });
        return new Sheet("", rows, current, "");
    }

    private static String effect(Step step, ForthView view) {
        return "( " + cells(step.before(), view) + "-- " + cells(step.after(), view) + ")";
    }

    private static String cells(Step.Top top, ForthView view) {
        List<Long> cells = top.cells();
        return (top.depth() > CELLS_SHOWN ? "… " : "")
                + cells.subList(Math.max(0, cells.size() - CELLS_SHOWN), cells.size()).stream()
                        .map(cell -> view.format(cell) + " ")
                        .collect(Collectors.joining());
    }
}
