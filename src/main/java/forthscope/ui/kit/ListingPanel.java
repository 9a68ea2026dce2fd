package forthscope.ui.kit;

import forthscope.debug.breakpoint.Trigger;
import java.util.Optional;
import javafx.scene.Node;

/** A pane that is a listing. */
public abstract class ListingPanel extends Panel {
    protected final Listing listing;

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
        listing.show(sheet);
    }
}
