package forthscope.ui.history;

import forthscope.debug.trace.Level;
import forthscope.debug.trace.Step;
import forthscope.debug.trace.Trace;
import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.IdleQuery;
import forthscope.ui.session.Snapshot;
import java.util.List;
import javafx.beans.value.ObservableValue;

/** The steps around now, at the size of step chosen in the toolbar. A click goes there. */
public final class TracePanel extends ListingPanel {
    private static final int STEPS_EACH_SIDE = 60;

    private final ObservableValue<Level> level;
    private final IdleQuery<List<Step>> query;

    public TracePanel(Subjects subjects, ObservableValue<Level> level) {
        super("trace", "Trace", subjects);
        this.level = level;
        this.query = new IdleQuery<>(
                session,
                steps -> show(steps.flatMap(found -> session.now().map(now -> TraceSheet.of(found, now)))
                        .orElse(Sheet.empty("Cancelled."))));
        level.addListener((value, old, chosen) -> redraw());
    }

    @Override
    protected void draw(Snapshot now) {
        if (now.running()) {
            show(Sheet.empty("The trace is drawn when the machine pauses."));
        }
        Level chosen = now.forth().isPresent() ? level.getValue() : Level.INSTRUCTION;
        query.ask(chosen, debugger -> Trace.around(debugger, chosen, STEPS_EACH_SIDE));
    }

    @Override
    protected void hidden() {
        query.withdraw();
    }
}
