package forthscope.ui.kit;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/** A row of controls that leaves out the least needed when it is short of room. */
public final class YieldingBar extends Pane {
    /** The gap between two controls, as a share of the bar's height. */
    private static final double GAP = 0.06;

    private final List<Node> left;
    private final List<Node> spared;
    private boolean showsLeft = true;

    /** Takes the controls at its left and its right end, and those that may go, in the order in which they do. */
    public YieldingBar(List<Node> left, List<Node> right, List<Node> spared) {
        this.left = left;
        this.spared = spared;
        getChildren().addAll(left);
        getChildren().addAll(right);
        setMinWidth(0);
        setPrefWidth(0);
    }

    public void showLeft(boolean shown) {
        if (showsLeft != shown) {
            showsLeft = shown;
            requestLayout();
        }
    }

    @Override
    protected double computePrefHeight(double width) {
        return snappedTopInset()
                + snappedBottomInset()
                + getChildren().stream()
                        .mapToDouble(node -> node.prefHeight(-1))
                        .max()
                        .orElse(0);
    }

    @Override
    protected void layoutChildren() {
        List<Node> shown = new ArrayList<>(getChildren());
        shown.removeIf(node -> !showsLeft && left.contains(node));
        double room = getWidth() - snappedLeftInset() - snappedRightInset();
        for (Node node : spared) {
            if (widthOf(shown) > room) {
                shown.remove(node);
            }
        }
        // What must stay is squeezed alike, and loses the ends of its captions.
        double squeeze = Math.min(1, room / Math.max(1, widthOf(shown)));
        double x = snappedLeftInset();
        double slack = Math.max(0, room - widthOf(shown));
        for (Node node : getChildren()) {
            node.setVisible(shown.contains(node));
            if (node.isVisible()) {
                x += left.contains(node) ? 0 : slack;
                slack = left.contains(node) ? slack : 0;
                double width = snapSizeX(node.prefWidth(-1)) * squeeze;
                double height = node.prefHeight(-1);
                node.resizeRelocate(snapPositionX(x), snapPositionY((getHeight() - height) / 2), width, height);
                x += width + GAP * getHeight() * squeeze;
            }
        }
    }

    private double widthOf(List<Node> nodes) {
        return nodes.stream()
                .mapToDouble(node -> snapSizeX(node.prefWidth(-1)) + GAP * getHeight())
                .sum();
    }
}
