package forthscope.ui.kit;

import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.Interpolator;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.ParallelTransition;
import javafx.animation.Timeline;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.util.Duration;

/** Slides cells onto and off the two stack panes, and from one to the other. The panes themselves are never late. */
public final class StackMotion {
    /** More rows than a pane has room for. */
    private static final int MOST_ROWS = 64;

    /** How far aside a cell comes from or goes to, in heights of a row. */
    private static final double ASIDE = 5;

    private final Session session;
    private final ListingPanel data;
    private final ListingPanel returns;

    /** Holds the cells that are on no stack just now, above all the panes. */
    private final Group air = new Group();

    private final List<Node> displaced = new ArrayList<>();
    private ParallelTransition motion = new ParallelTransition();
    private List<Flight.Cell> before = List.of();
    private long version;

    public StackMotion(Session session, Panel data, Panel returns) {
        this.session = session;
        this.data = (ListingPanel) data;
        this.returns = (ListingPanel) returns;
        air.setManaged(false);
        air.setMouseTransparent(true);
    }

    /** To be put over a part of the window that holds both panes. */
    public Node node() {
        return air;
    }

    /** Called after the panes have been drawn. Shows the last move, if it was a short one, in this much time. */
    public void follow(Duration time) {
        if (version == session.version()) {
            return;
        }
        version = session.version();
        land();
        List<Flight.Cell> after = session.now().stream()
                .filter(now -> !now.running())
                .flatMap(now -> Stream.concat(cells(data), cells(returns)))
                .toList();
        if (time.greaterThan(Duration.ZERO)
                && session.now().flatMap(Snapshot::changes).isPresent()) {
            motion = new ParallelTransition();
            Flight.between(before, after).forEach(flight -> fly(flight, time));
            motion.setOnFinished(event -> land());
            motion.play();
        }
        before = session.isRunning() ? before : after;
    }

    /** The program's cells, without those on top that belong to the system. */
    private Stream<Flight.Cell> cells(ListingPanel pane) {
        List<Flight.Cell> cells = new ArrayList<>();
        int count = pane.isShowing() ? pane.listing.rowCount() : 0;
        for (int i = 0; i < Math.min(count, MOST_ROWS); i++) {
            Row row = pane.listing.row(i).orElseThrow();
            if (!row.spans().get(0).style().startsWith("scratch")
                    && row.subject().orElse(null) instanceof Subject.StackCell cell) {
                cells.add(new Flight.Cell(
                        pane.equals(data),
                        count - 1 - i,
                        i,
                        cell.value(),
                        row.spans().get(0).text()));
            }
        }
        return cells.stream();
    }

    private void fly(Flight flight, Duration time) {
        Optional<Point2D> start = flight.from().flatMap(this::placeOf);
        Optional<Point2D> end = flight.to().flatMap(this::placeOf);
        Optional<RowCell> row = flight.to()
                .filter(to -> end.isPresent())
                .flatMap(to -> listingOf(to).cellOf(to.row()));
        Point2D aside = new Point2D(ASIDE * Math.max(data.listing.rowHeight(), returns.listing.rowHeight()), 0);
        if (flight.to().isEmpty()) {
            start.ifPresent(at -> animate(ghost(flight.from().orElseThrow(), at), Point2D.ZERO, aside, 1, 0, time));
        } else if (flight.from().isEmpty()) {
            row.ifPresent(cell -> animate(cell, aside, Point2D.ZERO, 0, 1, time));
        } else if (start.isPresent() && row.isPresent()) {
            Point2D offset = start.get().subtract(end.orElseThrow());
            if (flight.from().get().data() == flight.to().get().data()) {
                animate(row.get(), offset, Point2D.ZERO, 1, 1, time);
            } else {
                animate(row.get(), Point2D.ZERO, Point2D.ZERO, 0, 0, time);
                animate(ghost(flight.from().get(), end.get()), offset, Point2D.ZERO, 1, 1, time);
            }
        }
    }

    private Node ghost(Flight.Cell cell, Point2D inScene) {
        Label ghost = Styles.label(cell.text(), "code", "flying");
        Point2D at = air.sceneToLocal(inScene);
        ghost.relocate(at.getX(), at.getY());
        air.getChildren().add(ghost);
        return ghost;
    }

    private void animate(Node node, Point2D from, Point2D to, double fromOpacity, double toOpacity, Duration time) {
        displaced.add(node);
        place(node, from, fromOpacity);
        motion.getChildren()
                .add(new Timeline(new KeyFrame(
                        time,
                        new KeyValue(node.translateXProperty(), to.getX(), Interpolator.EASE_BOTH),
                        new KeyValue(node.translateYProperty(), to.getY(), Interpolator.EASE_BOTH),
                        new KeyValue(node.opacityProperty(), toOpacity))));
    }

    private void land() {
        motion.stop();
        displaced.forEach(node -> place(node, Point2D.ZERO, 1));
        displaced.clear();
        air.getChildren().clear();
    }

    private static void place(Node node, Point2D offset, double opacity) {
        node.setTranslateX(offset.getX());
        node.setTranslateY(offset.getY());
        node.setOpacity(opacity);
    }

    private Optional<Point2D> placeOf(Flight.Cell cell) {
        return (cell.data() ? data : returns).isShowing() ? listingOf(cell).placeOf(cell.row()) : Optional.empty();
    }

    private Listing listingOf(Flight.Cell cell) {
        return (cell.data() ? data : returns).listing;
    }
}
