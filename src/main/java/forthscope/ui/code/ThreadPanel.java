package forthscope.ui.code;

import forthscope.ui.kit.Action;
import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Snapshot;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;

/** The colon definition that is running, or the one that has been picked. */
public final class ThreadPanel extends ListingPanel {
    private final Button back;

    public ThreadPanel(Subjects subjects) {
        super("thread", "Thread", subjects);
        back = Action.button(
                "Show the word that is running  (Esc)", "Running word", MaterialDesignA.ARROW_LEFT, session::unpick);
    }

    @Override
    public List<Node> controls() {
        return List.of(back);
    }

    @Override
    protected void draw(Snapshot now) {
        Styles.showIf(ThreadSheet.isAway(now, session.picked()), back);
        show(ThreadSheet.of(now, session.picked()));
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return now.words().isPresent();
    }
}
