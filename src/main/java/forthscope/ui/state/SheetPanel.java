package forthscope.ui.state;

import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A pane that is no more than its view model. */
public final class SheetPanel extends ListingPanel {
    private final Predicate<Snapshot> applies;
    private final BiFunction<Snapshot, Optional<Subject>, Sheet> model;

    private SheetPanel(
            String id,
            String name,
            Subjects subjects,
            Predicate<Snapshot> applies,
            BiFunction<Snapshot, Optional<Subject>, Sheet> model) {
        super(id, name, subjects);
        this.applies = applies;
        this.model = model;
    }

    public static Panel registers(Subjects subjects) {
        return new SheetPanel("registers", "Registers", subjects, now -> true, RegisterSheet::of);
    }

    /** While {@code programOnly} holds, the cells of the system are left out, and not just set apart. */
    public static Panel dataStack(Subjects subjects, BooleanSupplier programOnly) {
        return new SheetPanel(
                "data-stack",
                "Data stack",
                subjects,
                now -> now.forth().isPresent(),
                (now, picked) -> programOnly.getAsBoolean()
                        ? StackSheet.ofProgram(now, picked)
                        : StackSheet.ofData(now, picked));
    }

    public static Panel returnStack(Subjects subjects) {
        return new SheetPanel("return-stack", "Return stack", subjects, SheetPanel::hasWords, StackSheet::ofReturn);
    }

    public static Panel variables(Subjects subjects) {
        return new SheetPanel("variables", "Variables", subjects, SheetPanel::hasWords, VariableSheet::of);
    }

    public static Panel building(Subjects subjects) {
        return new SheetPanel(
                "building", "Being built", subjects, SheetPanel::hasWords, (now, picked) -> BuildingSheet.of(now));
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return applies.test(now);
    }

    @Override
    protected void draw(Snapshot now) {
        show(model.apply(now, session.picked()));
    }

    private static boolean hasWords(Snapshot now) {
        return now.words().isPresent();
    }
}
