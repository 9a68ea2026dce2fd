package forthscope.ui.code;

import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Snapshot;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Region;

/** The program's own calls. A click shows one's source. */
public final class CallsPanel extends ListingPanel {
    private final ToggleButton system = Styles.styled(new ToggleButton("System"), "tool");

    public CallsPanel(Subjects subjects) {
        super("calls", "Calls", subjects);
        system.setMinWidth(Region.USE_PREF_SIZE);
        Styles.named(system, "List the system's calls too").setOnAction(event -> redraw());
    }

    @Override
    public List<Node> controls() {
        return List.of(system);
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return now.words().isPresent();
    }

    @Override
    protected void draw(Snapshot now) {
        show(CallsSheet.of(now, session.picked(), system.isSelected()));
    }
}
