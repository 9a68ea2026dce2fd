package forthscope.ui.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * One way to deal a diagram's boxes into columns, in their order. An arrow runs only in the gap beside its own column,
 * in a lane of its own, so it crosses no box.
 */
final class Columns {
    /** Each box more doubles the ways to try. Those after so many stay in the last column. */
    private static final int MOST_DEALT = 9;

    /**
     * A layout that can be drawn at this much of the usual size is as good as any, and the widest of those is taken.
     */
    private static final double LEGIBLE = 0.88;

    private static final double MARGIN = 0.5;
    private static final double BETWEEN_BOXES = 0.6;
    private static final double LANE = 1;

    private final Diagram diagram;
    private final int[] columnOf;
    private final double[] top;
    private final double[] left;
    private final double[] width;
    private final int[] lanes;
    private final List<Drawing.Shape> shapes = new ArrayList<>();

    /** {@code breaks} has a bit for each box that starts a column. */
    private Columns(Diagram diagram, int breaks) {
        int count = diagram.boxes().size();
        this.diagram = diagram;
        columnOf = new int[count];
        top = new double[count];
        left = new double[count + 1];
        width = new double[count];
        lanes = new int[count];
        for (int box = 0; box < count; box++) {
            boolean starts = box == 0
                    || (box < MOST_DEALT
                            && (breaks >> box & 1) == 1
                            && !diagram.boxes().get(box).stacked());
            columnOf[box] = box == 0 ? 0 : columnOf[box - 1] + (starts ? 1 : 0);
            top[box] = starts ? MARGIN / 2 : bottom(box - 1) + BETWEEN_BOXES;
            width[columnOf[box]] =
                    Math.max(width[columnOf[box]], widthOf(diagram.boxes().get(box)));
        }
    }

    static Drawing best(Diagram diagram, double width, double height) {
        return IntStream.range(0, 1 << Math.min(MOST_DEALT, diagram.boxes().size()))
                .filter(breaks -> breaks % 2 == 0)
                .mapToObj(breaks -> new Columns(diagram, breaks))
                .filter(Columns::isRoutable)
                .map(Columns::draw)
                .max(Comparator.<Drawing>comparingDouble(drawing -> Math.min(
                                LEGIBLE, Math.min(width / drawing.widthInEms(), height / drawing.heightInEms())))
                        .thenComparingDouble(Drawing::columns))
                .orElseThrow();
    }

    private boolean isRoutable() {
        return diagram.arrows().stream()
                .allMatch(arrow -> Math.abs(columnOf[arrow.box()] - columnOf[arrow.toBox()]) <= 1);
    }

    private Drawing draw() {
        int count = diagram.boxes().size();
        int columns = count == 0 ? 0 : columnOf[count - 1] + 1;
        diagram.arrows().forEach(arrow -> lanes[gapOf(arrow)]++);
        left[0] = MARGIN;
        for (int column = 0; column < columns; column++) {
            left[column + 1] = left[column]
                    + width[column]
                    + lanes[column] * LANE
                    + (column + 1 < columns ? 3 : lanes[column] > 0 ? 1.5 : MARGIN);
        }
        IntStream.range(0, count).forEach(this::drawBox);
        int[] used = new int[count];
        for (Diagram.Arrow arrow : diagram.arrows()) {
            int gap = gapOf(arrow);
            double edge = left[gap] + width[gap];
            used[gap]++;
            shapes.add(new Drawing.Arrow(
                    columnOf[arrow.box()] == gap ? edge : left[gap + 1],
                    top[arrow.box()] + arrow.line() + 1.5,
                    edge + 1 + used[gap] * LANE,
                    columnOf[arrow.toBox()] == gap ? edge : left[gap + 1],
                    top[arrow.toBox()] + arrow.toLine() + 1.5,
                    "arrow"));
        }
        double height =
                IntStream.range(0, count).mapToDouble(this::bottom).max().orElse(0);
        return new Drawing(left[columns], height + MARGIN / 2, List.copyOf(shapes));
    }

    private void drawBox(int index) {
        Diagram.Box box = diagram.boxes().get(index);
        double x = left[columnOf[index]];
        double wide = width[columnOf[index]];
        double y = top[index];
        shapes.add(new Drawing.Area(x, y, wide, 1, "heading"));
        shapes.add(new Drawing.Words(x + MARGIN, y, box.title(), "title"));
        for (Diagram.Line line : box.lines()) {
            y++;
            if (line.style().contains("current")) {
                shapes.add(new Drawing.Area(x, y, wide, 1, "current"));
            }
            double at = x + MARGIN;
            for (Diagram.Tag tag : line.tags()) {
                if (tag.changed()) {
                    shapes.add(new Drawing.Area(at - 0.3, y, tag.name().length() + 0.6, 1, "written"));
                }
                shapes.add(new Drawing.Words(at, y, tag.name(), "tag"));
                at += tag.name().length() + 1;
            }
            shapes.add(new Drawing.Words(x + MARGIN + tagWidth(box), y, line.label(), "note"));
            shapes.add(new Drawing.Words(
                    x + MARGIN + tagWidth(box) + labelWidth(box),
                    y,
                    line.text(),
                    line.style().replace("current", "").strip()));
        }
        shapes.add(new Drawing.Area(x, top[index], wide, box.lines().size() + 1, "frame"));
    }

    /** The gap to the right of this column. */
    private int gapOf(Diagram.Arrow arrow) {
        return Math.min(columnOf[arrow.box()], columnOf[arrow.toBox()]);
    }

    private double bottom(int box) {
        return top[box] + diagram.boxes().get(box).lines().size() + 1;
    }

    private static double widthOf(Diagram.Box box) {
        return 2 * MARGIN
                + Math.max(
                        box.title().length(),
                        tagWidth(box)
                                + labelWidth(box)
                                + longest(box, line -> line.text().length()));
    }

    private static int tagWidth(Diagram.Box box) {
        return longest(
                box,
                line -> line.tags().stream()
                        .mapToInt(tag -> Math.max(2, tag.name().length()) + 1)
                        .sum());
    }

    private static int labelWidth(Diagram.Box box) {
        return longest(box, line -> line.label().isEmpty() ? 0 : line.label().length() + 1);
    }

    private static int longest(Diagram.Box box, ToIntFunction<Diagram.Line> length) {
        return box.lines().stream().mapToInt(length).max().orElse(0);
    }
}
