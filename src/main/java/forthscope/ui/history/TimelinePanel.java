package forthscope.ui.history;

import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Overview;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The scrubber. Dragging it, or the arrow keys on it, moves every pane. */
public final class TimelinePanel extends Panel {
    /** Presses of an arrow key from one end to the other. */
    private static final int KEY_STEPS = 200;

    private final Scrubber scrubber = new Scrubber();
    private final Label caption = Styles.label("", "subtitle");
    private final VBox content;
    private OptionalLong pointedAt = OptionalLong.empty();

    public TimelinePanel(Session session) {
        super("timeline", "Timeline", session);
        HBox header = Styles.styled(
                new HBox(
                        Styles.label("Timeline", "name"),
                        caption,
                        Styles.spring(),
                        Styles.label("◢ words", "key", "of-growth"),
                        Styles.label("◆ breakpoint", "key", "of-hits"),
                        Styles.label("❙ output", "key", "of-outputs"),
                        Styles.label("⚑ bookmark", "key", "of-bookmarks")),
                "heading");
        content = Styles.styled(new VBox(header, scrubber), "timeline");
        scrubber.setId("scrubber");
        scrubber.setFocusTraversable(true);
        scrubber.setAccessibleRoleDescription("timeline; the arrow keys, Home and End move through the run");
        scrubber.setOnMousePressed(event -> {
            scrubber.requestFocus();
            drag(scrubber.tickAt(event.getX()));
        });
        scrubber.setOnMouseDragged(event -> drag(scrubber.exactTickAt(event.getX())));
        scrubber.setOnMouseReleased(event -> {
            if (!event.isStillSincePress()) {
                drag(scrubber.exactTickAt(event.getX()));
            }
        });
        scrubber.setOnMouseMoved(event -> point(OptionalLong.of(scrubber.tickAt(event.getX()))));
        scrubber.setOnMouseExited(event -> point(OptionalLong.empty()));
        scrubber.setOnKeyPressed(event -> session.now().ifPresent(now -> pressed(event, now)));
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return session.now().stream()
                .flatMap(now -> now.overview().stages().stream())
                .map(stage -> stage.tick() + "\t" + stage.title())
                .collect(Collectors.joining("\n"));
    }

    @Override
    protected void draw(Snapshot now) {
        scrubber.show(now.overview(), scrubber.isPressed() ? pointedAt.orElse(now.tick()) : now.tick());
        caption.setText(
                pointedAt.isPresent()
                        ? "tick " + Styles.count(pointedAt.getAsLong()) + " · "
                                + describe(now.overview(), pointedAt.getAsLong())
                        : describe(now.overview(), now.tick()));
        scrubber.setAccessibleText(caption.getText());
    }

    /** A tick's stage, the words defined by then, and its marks. */
    static String describe(Overview run, long tick) {
        List<String> parts = new ArrayList<>();
        run.stageAt(tick).ifPresent(stage -> parts.add(stage.title()));
        if (!run.definitions().isEmpty()) {
            parts.add(run.definitions().stream().filter(at -> at <= tick).count() + " words defined");
        }
        run.bookmarks().entrySet().stream()
                .filter(mark -> mark.getValue() == tick)
                .forEach(mark -> parts.add("bookmark " + mark.getKey()));
        run.hits().entrySet().stream()
                .filter(hit -> hit.getValue().contains(tick))
                .forEach(hit -> parts.add(hit.getKey().command()));
        return String.join(" · ", parts);
    }

    private void point(OptionalLong tick) {
        pointedAt = tick;
        redraw();
    }

    private void drag(long tick) {
        point(OptionalLong.of(tick));
        session.driver().goTo(tick);
    }

    private void pressed(KeyEvent event, Snapshot now) {
        double x = scrubber.xOf(now.tick());
        double step = scrubber.getWidth() / KEY_STEPS;
        long frontier = now.overview().end();
        long tick =
                switch (event.getCode()) {
                    case LEFT -> Math.max(0, Math.min(now.tick() - 1, scrubber.exactTickAt(x - step)));
                    case RIGHT -> Math.min(frontier, Math.max(now.tick() + 1, scrubber.exactTickAt(x + step)));
                    case HOME -> 0;
                    case END -> frontier;
                    default -> -1;
                };
        if (tick >= 0) {
            event.consume();
            session.driver().goTo(tick);
        }
    }
}
