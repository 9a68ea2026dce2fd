package forthscope.ui.picture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.animation.TranslateTransition;
import javafx.geometry.Orientation;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.util.Duration;

/** Draws a diagram whole in the room that it is given: in other columns if that is narrow, and then smaller. */
public final class DiagramView extends Region {
    /** With room to spare it grows by this much, and no more. */
    private static final double LARGEST = 1.3;

    private static final Duration GLIDE = Duration.millis(220);

    private final Group sheet = new Group();

    /** Tells the size of the font that the style sheets give it. */
    private final Text probe = new Text();

    private final Map<String, Point2D> tags = new HashMap<>();
    private Diagram diagram = Diagram.saying("");
    private List<Object> drawnFor = List.of();

    public DiagramView() {
        getStyleClass().addAll("picture", "code");
        sheet.setManaged(false);
        probe.setManaged(false);
        probe.fontProperty().addListener((value, old, font) -> requestLayout());
        getChildren().addAll(probe, sheet);
        setMinSize(0, 0);
    }

    public void show(Diagram next) {
        diagram = next;
        setAccessibleText(next.text());
        requestLayout();
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefWidth(double height) {
        return 0;
    }

    @Override
    protected double computePrefHeight(double width) {
        double room = (width > 0 ? width : getWidth()) / em();
        Drawing drawing = diagram.fitting(room, Double.MAX_VALUE);
        return drawing.heightInEms() * em() * Math.min(LARGEST, room / drawing.widthInEms());
    }

    @Override
    protected void layoutChildren() {
        List<Object> wanted = List.of(diagram, getWidth(), getHeight(), em());
        if (wanted.equals(drawnFor) || getWidth() <= 0 || getHeight() <= 0) {
            return;
        }
        boolean moved = !drawnFor.isEmpty() && !drawnFor.get(0).equals(diagram);
        drawnFor = wanted;
        Drawing drawing = diagram.fitting(getWidth() / em(), getHeight() / em());
        double size = Math.min(
                LARGEST * em(), Math.min(getWidth() / drawing.widthInEms(), getHeight() / drawing.heightInEms()));
        Map<String, Point2D> before = moved ? Map.copyOf(tags) : Map.of();
        tags.clear();
        sheet.setStyle(String.format(Locale.ROOT, "-fx-font-size: %.2fpx;", size));
        sheet.getChildren()
                .setAll(drawing.shapes().stream()
                        .map(shape -> node(shape, size, before))
                        .toList());
        sheet.setLayoutX((getWidth() - drawing.widthInEms() * size) / 2);
        sheet.applyCss();
    }

    private double em() {
        return probe.getFont().getSize();
    }

    private Node node(Drawing.Shape shape, double size, Map<String, Point2D> before) {
        Node node;
        if (shape instanceof Drawing.Words words) {
            Point2D at = new Point2D(
                    words.x() * Drawing.COLUMN * size, (words.y() * Drawing.LINE + Drawing.BASELINE) * size);
            node = new Text(at.getX(), at.getY(), words.text());
            node.getStyleClass().add("ink");
            if (words.style().equals("tag")) {
                tags.put(words.text(), at);
                glide(node, before.getOrDefault(words.text(), at).subtract(at));
            }
        } else if (shape instanceof Drawing.Area area) {
            node = new Rectangle(
                    area.x() * Drawing.COLUMN * size,
                    area.y() * Drawing.LINE * size,
                    area.width() * Drawing.COLUMN * size,
                    area.height() * Drawing.LINE * size);
        } else {
            Drawing.Arrow arrow = (Drawing.Arrow) shape;
            node = new Group(new Polyline(scaled(arrow.shaft(), size)), new Polygon(scaled(arrow.head(), size)));
        }
        node.getStyleClass().addAll(shape.style().split(" "));
        return node;
    }

    /** A register that has moved is seen to move. */
    private static void glide(Node tag, Point2D from) {
        if (from.magnitude() > 1) {
            TranslateTransition motion = new TranslateTransition(GLIDE, tag);
            motion.setFromX(from.getX());
            motion.setFromY(from.getY());
            motion.setToX(0);
            motion.setToY(0);
            motion.play();
        }
    }

    private static double[] scaled(double[] ems, double size) {
        return Arrays.stream(ems).map(each -> each * size).toArray();
    }
}
