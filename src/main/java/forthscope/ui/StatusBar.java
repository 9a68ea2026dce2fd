package forthscope.ui;

import forthscope.ui.kit.Action;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import java.util.List;
import java.util.OptionalDouble;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;

/** The foot of the window: the command bar, what just happened, how a long search is going, and the tick. */
final class StatusBar {
    private static final PseudoClass ERROR = PseudoClass.getPseudoClass("error");
    private static final PseudoClass HINT = PseudoClass.getPseudoClass("hint");

    private final Session session;
    private final Label state = new Label();
    private final Label message = Styles.label("", "message");
    private final Label position = Styles.label("", "position");
    private final ProgressBar progress = Styles.named(new ProgressBar(), "Searching the past");
    private final HBox search;
    private final HBox node;

    StatusBar(Session session, Node commandBar) {
        this.session = session;
        search = Styles.styled(
                new HBox(
                        progress,
                        Action.button(
                                "Cancel the search  (F6)", "Cancel", MaterialDesignC.CLOSE, session.driver()::pause)),
                "controls");
        node = Styles.styled(new HBox(commandBar, state, message, search, position), "status");
        List.of(state, search, position).forEach(part -> part.setMinWidth(Region.USE_PREF_SIZE));
        Tooltip whole = new Tooltip();
        whole.textProperty().bind(message.textProperty());
        message.setTooltip(whole);
        message.setId("message");
        message.setPrefWidth(0);
        message.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(message, Priority.ALWAYS);
        session.watch(this::draw);
        session.notice().addListener((value, old, notice) -> draw());
        session.progress().addListener((value, old, fraction) -> draw());
    }

    Node node() {
        return node;
    }

    private void draw() {
        OptionalDouble fraction = session.progress().get();
        Styles.showIf(fraction.isPresent(), search);
        progress.setProgress(fraction.orElse(0));
        session.now().map(Status::of).ifPresent(status -> {
            Session.Notice notice = session.notice().get();
            if (!state.getText().equals(status.state())) {
                state.setText(status.state());
                state.getStyleClass().setAll("label", "state", status.tone());
            }
            message.setText(notice.text().isEmpty() ? status.message() : (notice.error() ? "⚠ " : "") + notice.text());
            message.pseudoClassStateChanged(ERROR, notice.error());
            message.pseudoClassStateChanged(HINT, message.getText().equals(Status.HINT));
            position.setText(status.position());
        });
    }
}
