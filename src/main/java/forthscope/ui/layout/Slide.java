package forthscope.ui.layout;

import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Split;
import forthscope.ui.kit.Tile;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.geometry.Orientation;

/** Lays out a few panes, large, beside the lesson. Lines of code are long, so most get a row to themselves. */
final class Slide {
    /** The panes that share one row, with their widths. */
    private static final Map<String, Integer> NARROW = Map.of(
            "thread", 6, "building", 7, "calls", 5, "variables", 5, "data-stack", 3, "return-stack", 4, "console", 4);

    /** The panes that need more or less height than {@link #USUAL_HEIGHT}. */
    private static final Map<String, Integer> HEIGHTS = Map.of(
            "diagram",
            12,
            "links",
            9,
            "data-stack",
            3,
            "return-stack",
            3,
            "console",
            3,
            "variables",
            3,
            "calls",
            4,
            "building",
            6);

    private static final int USUAL_HEIGHT = 5;
    private static final int SCREEN_HEIGHT = 8;

    private Slide() {}

    /** The PC's screen is wide and high, which an ordinary console need not be. */
    static Tile of(Panel lesson, List<Panel> panes, boolean hasScreen, Consumer<Panel> maximise) {
        Predicate<Panel> isScreen = panel -> hasScreen && panel.id().equals("console");
        List<Panel> sharing = panes.stream()
                .filter(panel -> NARROW.containsKey(panel.id()) && !isScreen.test(panel))
                .toList();
        Split narrow = new Split(Orientation.HORIZONTAL);
        sharing.forEach(panel -> narrow.with(NARROW.getOrDefault(panel.id(), 1), new Dock(maximise, panel)));
        Split rows = new Split(Orientation.VERTICAL);
        for (Panel panel : panes) {
            Tile row = sharing.contains(panel) ? narrow : new Dock(maximise, panel);
            rows.with(isScreen.test(panel) ? SCREEN_HEIGHT : heightOf(row), row);
        }
        return new Split(Orientation.HORIZONTAL)
                .with(33, new Dock(maximise, lesson))
                .with(67, rows);
    }

    private static int heightOf(Tile row) {
        return row.panels()
                .mapToInt(panel -> HEIGHTS.getOrDefault(panel.id(), USUAL_HEIGHT))
                .max()
                .orElse(USUAL_HEIGHT);
    }
}
