package forthscope.ui.history;

import forthscope.ui.kit.Styles;
import forthscope.ui.session.Overview;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.shape.ClosePath;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import javafx.scene.shape.Polygon;

/**
 * Draws the run from its start to its end, as far as that is known: its stages, the dictionary's growth, marks, and
 * now.
 */
final class Scrubber extends Pane {
    private final List<Label> bands = new ArrayList<>();
    private final Pane bandLayer = new Pane();
    private final Polygon growth = Styles.styled(new Polygon(), "growth");
    private final Path outputs = Styles.styled(new Path(), "outputs");
    private final Path hits = Styles.styled(new Path(), "hits");
    private final Path bookmarks = Styles.styled(new Path(), "bookmarks");
    private final Region future = Styles.styled(new Region(), "future");
    private final Path thumb = Styles.styled(new Path(), "now");

    private Overview overview = new Overview(0, 0, List.of(), List.of(), List.of(), Map.of(), Map.of());
    private TimeScale scale = new TimeScale(List.of(), 0);
    private long tick;

    Scrubber() {
        getStyleClass().add("scrubber");
        getChildren().addAll(bandLayer, growth, future, outputs, hits, bookmarks, thumb);
        getChildren().forEach(child -> child.setManaged(false));
        layoutBoundsProperty().addListener((value, old, resized) -> {
            drawRun();
            drawNow(tick);
        });
    }

    void show(Overview run, long now) {
        if (!run.equals(overview)) {
            overview = run;
            scale = new TimeScale(run.stages(), run.end());
            drawRun();
        }
        drawNow(now);
    }

    /** The tick under a point; that of a mark, if one is near. */
    long tickAt(double x) {
        return Stream.concat(overview.bookmarks().values().stream(), hitTicks())
                .filter(mark -> Math.abs(xOf(mark) - x) <= markSize())
                .min(Comparator.comparingDouble(mark -> Math.abs(xOf(mark) - x)))
                .orElseGet(() -> exactTickAt(x));
    }

    long exactTickAt(double x) {
        return Math.min(overview.end(), scale.tickAt(x / getWidth()));
    }

    double xOf(long at) {
        return scale.placeOf(at) * getWidth();
    }

    void drawNow(long now) {
        tick = now;
        double x = Math.max(1, Math.min(getWidth() - 1, xOf(now)));
        double size = markSize();
        future.resizeRelocate(x, getHeight() / 2, getWidth() - x, getHeight() / 2); // Beneath the titles.

        thumb.getElements().setAll(new MoveTo(x, 0), new LineTo(x, getHeight()));
        thumb.getElements().addAll(outline(x - size, getHeight(), x, getHeight() - size, x + size, getHeight()));
    }

    private void drawRun() {
        drawBands();
        drawGrowth();
        double size = markSize();
        double middle = getHeight() * 2 / 3;
        mark(outputs, overview.outputs().stream(), x -> outline(x, getHeight(), x, getHeight() - 2 * size));
        mark(hits, hitTicks(), x -> outline(x - size, middle, x, middle - size, x + size, middle, x, middle + size));
        mark(
                bookmarks,
                overview.bookmarks().values().stream(),
                x -> outline(x, getHeight(), x, middle - 2 * size, x + 2 * size, middle - size, x, middle));
    }

    private void drawBands() {
        List<TimeScale.Band> all = scale.bands();
        while (bands.size() < all.size()) {
            bands.add(Styles.label("", "band", bands.size() % 2 == 0 ? "even" : "odd"));
            bands.get(bands.size() - 1).setManaged(false);
        }
        if (bandLayer.getChildren().size() != all.size()) {
            bandLayer.getChildren().setAll(bands.subList(0, all.size()));
        }
        for (int i = 0; i < all.size(); i++) {
            TimeScale.Band band = all.get(i);
            double left = Math.round(band.left() * getWidth());
            double width = Math.round(band.right() * getWidth()) - left;
            Label label = bands.get(i);
            label.setText(band.title().replaceFirst("^Stage (\\w+):", "$1"));
            label.applyCss();
            if (label.prefWidth(-1) > width) {
                label.setText(band.title().replaceFirst("^Stage (\\w+):.*", "$1"));
            }
            label.resizeRelocate(left, 0, width, getHeight());
        }
    }

    /** The curve keeps to the lower part, under the titles. */
    private void drawGrowth() {
        List<Long> ticks = overview.definitions();
        List<Double> points = new ArrayList<>(List.of(0.0, getHeight()));
        double y = getHeight();
        int stride = 1 + (int) (ticks.size() / Math.max(1, getWidth()));
        for (int i = 0; i < ticks.size(); i += stride) {
            double x = xOf(ticks.get(i));
            points.addAll(List.of(x, y));
            y = getHeight() * (1 - 0.55 * (i + 1) / ticks.size());
            points.addAll(List.of(x, y));
        }
        points.addAll(List.of(getWidth(), y, getWidth(), getHeight()));
        growth.getPoints().setAll(points);
    }

    private void mark(Path path, Stream<Long> ticks, DoubleFunction<List<PathElement>> shape) {
        path.getElements()
                .setAll(ticks.map(at -> Math.round(xOf(at)))
                        .distinct()
                        .flatMap(x -> shape.apply((double) x).stream())
                        .toList());
    }

    private Stream<Long> hitTicks() {
        return overview.hits().values().stream().flatMap(List::stream);
    }

    private double markSize() {
        return getHeight() / 8;
    }

    /** A closed shape through points, given as x and y in turn. */
    private static List<PathElement> outline(double... points) {
        List<PathElement> elements = new ArrayList<>(List.of(new MoveTo(points[0], points[1])));
        for (int i = 2; i < points.length; i += 2) {
            elements.add(new LineTo(points[i], points[i + 1]));
        }
        elements.add(new ClosePath());
        return elements;
    }
}
