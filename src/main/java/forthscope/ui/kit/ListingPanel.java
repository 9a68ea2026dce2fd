package forthscope.ui.kit;

import forthscope.debug.breakpoint.Trigger;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;

/** A pane that is a listing. */
public abstract class ListingPanel extends Panel {
    protected final Listing listing;

    private List<String> pointedAt = List.of();

    protected ListingPanel(String id, String name, Subjects subjects) {
        super(id, name, subjects.session());
        this.listing = new Listing(name, subjects);
    }

    @Override
    public Node content() {
        return listing.node();
    }

    @Override
    public String text() {
        return listing.text();
    }

    @Override
    public boolean toggleBreakpoint() {
        Optional<Trigger> trigger = listing.atCursor().flatMap(Row::trigger);
        trigger.ifPresent(session.driver()::toggle);
        return trigger.isPresent();
    }

    protected final void show(Sheet sheet) {
        subtitle().set(sheet.title());
        listing.show(sheet.pointingAt(pointedAt));
    }

    /** Marks the rows that hold one of some texts, as a lesson's page asks. */
    public final void pointAt(List<String> texts) {
        pointedAt = texts;
        redraw();
    }

    /** Says whether to leave out a row's closing remark if it does not fit, instead of cutting it short. */
    public final void setTerse(boolean value) {
        listing.setTerse(value);
    }
}
