package forthscope.ui.layout;

import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Split;
import forthscope.ui.kit.Tile;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.geometry.Orientation;

/** Lays out a few panes for a projector, beside the lesson. Lines of code are long, so most get a row to themselves. */
final class Slide {
    /** The panes that share one row, in their order there, with their widths. */
    private static final List<Map.Entry<String, Integer>> NARROW =
            List.of(Map.entry("thread", 5), Map.entry("data-stack", 3), Map.entry("return-stack", 4));

    /** The panes that need more or less height than {@link #USUAL_HEIGHT}. */
    private static final Map<String, Integer> HEIGHTS =
            Map.of("diagram", 8, "data-stack", 3, "return-stack", 3, "machine-code", 4);

    private static final int USUAL_HEIGHT = 5;

    private Slide() {}

    static Tile of(Panel lesson, List<Panel> panes, Consumer<Panel> maximise) {
        Split rows = new Split(Orientation.VERTICAL);
        Split narrow = new Split(Orientation.HORIZONTAL);
        for (Map.Entry<String, Integer> width : NARROW) {
            panes.stream()
                    .filter(panel -> panel.id().equals(width.getKey()))
                    .forEach(panel -> narrow.with(width.getValue(), new Dock(maximise, panel)));
        }
        for (Panel panel : panes) {
            if (narrow.panels().anyMatch(panel::equals)) {
                rows.with(heightOf(narrow), narrow);
            } else {
                Dock alone = new Dock(maximise, panel);
                rows.with(heightOf(alone), alone);
            }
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
