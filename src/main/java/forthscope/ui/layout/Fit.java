package forthscope.ui.layout;

import forthscope.ui.kit.Listing;
import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Panel;
import forthscope.ui.source.SourcePanel;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.layout.Pane;
import javafx.scene.text.Text;

/** Sizes the text of a slide: larger than usual where there is room, and in each pane small enough for its lines. */
final class Fit {
    /** A slide wants this many ems across and down. It grows for a larger window, up to {@link #LARGEST}. */
    private static final double ACROSS = 58;

    private static final double DOWN = 33;
    private static final double LARGEST = 1.5;
    private static final double LARGEST_PROSE = 1.3;
    private static final double LARGEST_HEADING = 1.15;

    /** A pane shrinks this far for the sake of remarks, which are left out if they still do not fit. */
    private static final double FOR_REMARKS = 0.75;

    /** Source that would have to be smaller than this much of the usual size is folded instead. */
    private static final double LEAST_FOR_SOURCE = 0.68;

    private static final double LEAST_PIXELS = 9;
    private static final double LEAST_LINES = 6.5;

    /** Text that has been made smaller is measured again, but not for ever. */
    private static final int MOST_ROUNDS = 4;

    private final Pane room;

    /** Tells the size of the window's own text. */
    private final Text probe = new Text();

    private final Map<Panel, Double> sizes = new HashMap<>();
    private final ChangeListener<Bounds> resized = (value, old, bounds) -> afresh();
    private List<Parent> frames = List.of();
    private List<Panel> panes = List.of();
    private Optional<Panel> prose = Optional.empty();
    private boolean due;

    Fit(Pane room) {
        this.room = room;
        probe.setManaged(false);
        room.getChildren().add(probe);
        probe.fontProperty().addListener((value, old, font) -> afresh());
        room.layoutBoundsProperty().addListener(resized);
    }

    /** Takes the panes of a slide, or none for the desk. The lesson's text wraps, and is never made smaller. */
    void turnTo(List<Panel> shown, Panel lesson) {
        panes.forEach(panel -> terse(panel, false));
        frames.forEach(frame -> frame.layoutBoundsProperty().removeListener(resized));
        frames = shown.stream()
                .map(panel -> panel.content().getParent().getParent())
                .toList();
        frames.forEach(frame -> frame.layoutBoundsProperty().addListener(resized));
        panes = shown;
        prose = Optional.of(lesson);
        panes.forEach(panel -> terse(panel, true));
        afresh();
    }

    /** Shrinks the panes whose lines have grown too long. None grows back until the next page, or it would pulse. */
    void soon() {
        if (!due && !panes.isEmpty()) {
            due = true;
            // The split panes place their dividers in the first of these turns.
            Platform.runLater(() -> Platform.runLater(this::fit));
        }
    }

    private void afresh() {
        sizes.clear();
        soon();
    }

    private void fit() {
        due = false;
        if (room.getScene() == null || !room.getScene().getWindow().isShowing()) {
            return;
        }
        double em = probe.getFont().getSize();
        double usual = Math.min(LARGEST * em, Math.min(room.getWidth() / ACROSS, room.getHeight() / DOWN));
        boolean fresh = sizes.isEmpty();
        if (fresh) {
            panes.forEach(panel -> {
                double text = Math.min(LARGEST_PROSE * em, usual);
                setSize(panel.content().getParent().getParent(), Math.min(text, LARGEST_HEADING * em));
                setSize(panel.content().getParent(), prose.equals(Optional.of(panel)) ? Math.max(em, text) : usual);
                sizes.put(panel, usual);
            });
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            room.applyCss();
            room.layout();
            boolean shrunk = false;
            for (Panel panel : panes) {
                shrunk |= !prose.equals(Optional.of(panel)) && shrink(panel, usual);
            }
            if (!shrunk) {
                return;
            }
        }
    }

    private boolean shrink(Panel panel, double usual) {
        Bounds pane = panel.content().localToScene(panel.content().getLayoutBounds());
        double size = sizes.getOrDefault(panel, usual);
        double forRemarks =
                Math.max(FOR_REMARKS * usual, size * pane.getWidth() / widthNeeded(panel.content(), pane, true));
        double wanted = Math.min(
                Math.min(forRemarks, size * pane.getWidth() / widthNeeded(panel.content(), pane, false)),
                pane.getHeight() / LEAST_LINES);
        double least = panel.id().equals("source") ? Math.max(LEAST_PIXELS, LEAST_FOR_SOURCE * usual) : LEAST_PIXELS;

        double next = Math.max(least, Math.floor(2 * wanted) / 2);
        if (wanted >= size || next >= size) {
            return false;
        }
        sizes.put(panel, next);
        setSize(panel.content().getParent(), next);
        return true;
    }

    /** The width at which a pane would show all of what is in sight within a node. */
    private static double widthNeeded(Node node, Bounds pane, boolean withRemarks) {
        double widest = pane.getWidth();
        if (!node.isVisible()
                || node.getStyleClass().contains("tab-header-area")
                || node.getStyleClass().contains("log")) {
            return widest;
        }
        if (node instanceof Listing.Line line) {
            // A remark that would not fit even then is no reason to shrink.
            boolean fits = line.widthNeeded(true) * FOR_REMARKS
                    <= node.getLayoutBounds().getWidth();
            return Math.max(
                    widest,
                    line.widthNeeded(withRemarks && fits)
                            + pane.getWidth()
                            - node.getLayoutBounds().getWidth());
        }
        if (node.getStyleClass().contains("paragraph-text")) {
            // The editor has a margin before its text, and a scroll bar after it.
            return Math.max(
                    widest,
                    node.localToScene(0, 0).getX() - pane.getMinX() + node.prefWidth(-1) + 1.5 * node.prefHeight(-1));
        }
        if (node.getStyleClass().contains("footer") && !(node instanceof Labeled label && label.isWrapText())) {
            return Math.max(widest, node.prefWidth(-1));
        }
        if (node instanceof Parent parent) {
            for (Node child : parent.getChildrenUnmodifiable()) {
                widest = Math.max(widest, widthNeeded(child, pane, withRemarks));
            }
        }
        return widest;
    }

    private static void setSize(Node node, double pixels) {
        node.setStyle(String.format(Locale.ROOT, "-fx-font-size: %.1fpx;", pixels));
    }

    private static void terse(Panel panel, boolean value) {
        if (panel instanceof ListingPanel listing) {
            listing.setTerse(value);
        } else if (panel instanceof SourcePanel source) {
            source.folding().set(value);
        }
    }
}
