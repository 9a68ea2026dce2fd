package forthscope.ui.state;

import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Optional;
import java.util.function.BiFunction;

/** A pane that is no more than its view model. */
public final class SheetPanel extends ListingPanel {
    private final BiFunction<Snapshot, Optional<Subject>, Sheet> model;

    private SheetPanel(
            String id, String name, Subjects subjects, BiFunction<Snapshot, Optional<Subject>, Sheet> model) {
        super(id, name, subjects);
        this.model = model;
    }

    public static Panel registers(Subjects subjects) {
        return new SheetPanel("registers", "Registers", subjects, RegisterSheet::of);
    }

    public static Panel dataStack(Subjects subjects) {
        return new SheetPanel("data-stack", "Data stack", subjects, StackSheet::ofData);
    }

    public static Panel returnStack(Subjects subjects) {
        return new SheetPanel("return-stack", "Return stack", subjects, StackSheet::ofReturn);
    }

    @Override
    protected void draw(Snapshot now) {
        show(model.apply(now, session.picked()));
    }
}
