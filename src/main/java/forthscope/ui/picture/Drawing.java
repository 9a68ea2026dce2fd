package forthscope.ui.picture;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shapes, the first at the back. Across they are measured in characters, and down in lines. */
public record Drawing(double columns, double lines, List<Shape> shapes) {
    /** A character's width and a line's height, in ems. No common monospaced font is wider. */
    public static final double COLUMN = 0.605;

    public static final double LINE = 1.35;

    /** How far below the top of its line text stands, in ems. */
    public static final double BASELINE = 1.02;

    /** One mark. Its style is a list of classes, parted by blanks. */
    public sealed interface Shape {
        String style();
    }

    /** Text on one line. */
    public record Words(double x, double y, String text, String style) implements Shape {}

    /** A rectangle: an outline if its style is {@code frame}, and otherwise a ground. */
    public record Area(double x, double y, double width, double height, String style) implements Shape {}

    /** An arrow that goes across from a point to a lane, along that, and across again to its head. */
    public record Arrow(double x, double y, double lane, double toX, double toY, String style) implements Shape {
        private static final double HEAD = 0.9;

        /** The corners of its shaft in ems, as x and y in turn. */
        public double[] shaft() {
            return new double[] {
                x * COLUMN, y * LINE, lane * COLUMN, y * LINE, lane * COLUMN, toY * LINE, neck() * COLUMN, toY * LINE
            };
        }

        /** The same for its head. */
        public double[] head() {
            double half = HEAD * COLUMN / 2;
            return new double[] {
                toX * COLUMN, toY * LINE, neck() * COLUMN, toY * LINE - half, neck() * COLUMN, toY * LINE + half
            };
        }

        private double neck() {
            return toX + Math.copySign(HEAD, lane - toX);
        }
    }

    public double widthInEms() {
        return columns * COLUMN;
    }

    public double heightInEms() {
        return lines * LINE;
    }

    /** The same with a sentence beneath it, folded to its width. */
    public Drawing captioned(String caption) {
        int width = (int) Math.max(columns, 48);
        List<String> folded = Pattern.compile("\\S.{0," + (width - 3) + "}(?=\\s|$)|\\S{1," + (width - 2) + "}")
                .matcher(caption)
                .results()
                .map(MatchResult::group)
                .toList();
        Stream<Shape> words =
                IntStream.range(0, folded.size()).mapToObj(i -> new Words(0.5, lines + i, folded.get(i), ""));
        return folded.isEmpty()
                ? this
                : new Drawing(
                        width,
                        lines + folded.size() + 0.5,
                        Stream.concat(shapes.stream(), words).toList());
    }
}
