package forthscope.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;

/** Finds the text of a pane that cannot be read: cut off, tiny, or drawn over other text. */
final class Legibility {
    /** A glyph's box is a little larger than its ink. */
    private static final double SLACK = 1.5;

    private static final double LEAST_PIXELS = 10.5;
    private static final int MOST_TOLD = 2;

    private record Ink(String text, Bounds box) {}

    private final List<String> faults = new ArrayList<>();
    private final List<Ink> inks = new ArrayList<>();

    static List<String> faultsOf(Node pane) {
        Legibility reader = new Legibility();
        reader.read(pane, boundsOf(pane), false);
        reader.findOverlaps();
        return reader.faults.stream().limit(MOST_TOLD).toList();
    }

    static Bounds boundsOf(Node node) {
        Bounds box = node.localToScene(node.getLayoutBounds());
        // A register's name glides to its row, and counts where it will land.
        return node.getStyleClass().contains("tag")
                ? new BoundingBox(
                        box.getMinX() - node.getTranslateX(),
                        box.getMinY() - node.getTranslateY(),
                        box.getWidth(),
                        box.getHeight())
                : box;
    }

    /** Whether most of a node's height is inside each of its ancestors that cuts anything off. */
    static boolean isInSight(Node node) {
        Bounds box = boundsOf(node);
        return Stream.<Node>iterate(node, Objects::nonNull, Node::getParent)
                .allMatch(each -> each.isVisible()
                        && (each.getClip() == null
                                || boundsOf(each).contains(box.getMinX() + SLACK, box.getCenterY())));
    }

    /** What can be scrolled may go on above and below its window, but not beside it. */
    private void read(Node node, Bounds window, boolean scrolls) {
        if (!node.isVisible() || node.getOpacity() == 0 || node.getStyleClass().contains("tab-header-area")) {
            return;
        }
        if (node instanceof Text text) {
            if (node.getParent() instanceof Labeled label
                    && !text.getText()
                            .strip()
                            .equals(Objects.toString(label.getText(), "").strip())
                    && isInSight(label)) {
                faults.add("cut short: " + label.getText());
            }
            if (text.getFont().getSize() < LEAST_PIXELS && !text.getText().isBlank() && isInSight(text)) {
                faults.add("too small: " + text.getText());
            }
            note(text.getText(), text, window, scrolls);
        } else if (node instanceof Parent parent) {
            int first = inks.size();
            boolean port = node.getClip() != null && !(node instanceof Labeled);
            parent.getChildrenUnmodifiable()
                    .forEach(child -> read(child, port ? meet(window, boundsOf(node)) : window, scrolls || port));
            if (node instanceof TextFlow && inks.size() > first) {
                // The boxes of its parts overlap where a line is folded, so it counts as one.
                Ink whole = new Ink(inks.get(first).text, meet(window, boundsOf(node)));
                inks.subList(first, inks.size()).clear();
                inks.add(whole);
            }
        }
    }

    private void note(String text, Text node, Bounds window, boolean scrolls) {
        Bounds box = boundsOf(node);
        if (text.isBlank() || (scrolls && (box.getMaxY() <= window.getMinY() || box.getMinY() >= window.getMaxY()))) {
            return;
        }
        // Blanks may hang over the edge, at its end and where it is folded.
        boolean folded = box.getHeight() > 2 * node.getFont().getSize();
        double right = box.getMaxX()
                - box.getWidth() * (text.length() - text.stripTrailing().length()) / text.length();
        if (box.getMinX() < window.getMinX() - SLACK
                || right > window.getMaxX() + (folded ? node.getFont().getSize() : SLACK)
                || (!scrolls
                        && (box.getMinY() < window.getMinY() - SLACK || box.getMaxY() > window.getMaxY() + SLACK))) {
            faults.add("over the edge: " + text);
        }
        inks.add(new Ink(text, meet(window, box)));
    }

    private void findOverlaps() {
        for (int i = 0; i < inks.size(); i++) {
            for (Ink other : inks.subList(0, i)) {
                Bounds both = meet(inks.get(i).box, other.box);
                if (both.getWidth() > SLACK
                        && both.getHeight()
                                > Math.max(SLACK, Math.min(inks.get(i).box.getHeight(), other.box.getHeight()) / 4)) {
                    faults.add(inks.get(i).text + " overlaps " + other.text);
                }
            }
        }
    }

    private static Bounds meet(Bounds one, Bounds other) {
        double x = Math.max(one.getMinX(), other.getMinX());
        double y = Math.max(one.getMinY(), other.getMinY());
        return new BoundingBox(
                x, y, Math.min(one.getMaxX(), other.getMaxX()) - x, Math.min(one.getMaxY(), other.getMaxY()) - y);
    }
}
