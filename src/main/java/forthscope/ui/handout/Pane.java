package forthscope.ui.handout;

import forthscope.ui.kit.Row;
import forthscope.ui.kit.Span;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.Drawing;
import forthscope.ui.picture.Palette;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What one of the window's panes shows at one moment: a diagram, or else the rows around what matters.
 *
 * @param name what a lesson calls it
 */
record Pane(String name, String title, List<Row> rows, Optional<Diagram> diagram) {
    /** The room of a figure, in ems: that of a slide. */
    static final int WIDE = 60;

    /** Its rows as they stand in the window, or its diagram with the caption. */
    Drawing drawing() {
        if (diagram.isPresent()) {
            return diagram.get()
                    .fitting(WIDE, WIDE / 2.0)
                    .captioned(diagram.get().caption());
        }
        double width = 1
                + Math.max(
                        title.length(),
                        rows.stream().mapToInt(row -> row.text().length()).max().orElse(0));
        List<Drawing.Shape> shapes = new ArrayList<>(
                List.of(new Drawing.Area(0, 0, width, 1, "heading"), new Drawing.Words(0.5, 0, title, "title")));
        double y = 0.2;
        for (Row row : rows) {
            y++;
            if (row.current() || row.picked()) {
                shapes.add(new Drawing.Area(0, y, width, 1, row.picked() ? "picked" : "current"));
            }
            double x = 0.5;
            for (Span span : row.spans()) {
                if (Palette.hasGround(span.style())) {
                    shapes.add(new Drawing.Area(x, y, span.text().length(), 1, span.style()));
                }
                shapes.add(new Drawing.Words(x, y, span.text(), span.style()));
                x += span.text().length();
            }
        }
        return new Drawing(width, y + 1.2, shapes);
    }

    String text() {
        return diagram.map(Diagram::text)
                .orElseGet(() -> rows.stream().map(Row::text).collect(Collectors.joining("\n")));
    }
}
