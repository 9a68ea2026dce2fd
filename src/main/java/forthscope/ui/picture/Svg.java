package forthscope.ui.picture;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A drawing as SVG. It has its light colours in it, and its styles as classes, so that a page can give it others. */
public final class Svg {
    private static final int EM = 16;
    private static final Palette PALETTE = Palette.LIGHT;

    private Svg() {}

    /** {@code description} is what a screen reader says. */
    public static String of(Drawing drawing, String description) {
        String width = number(drawing.widthInEms());
        String height = number(drawing.heightInEms());
        return ("<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s'"
                        + " font-family='DejaVu Sans Mono,Menlo,Consolas,monospace'"
                        + " font-size='%3$s' xml:space='preserve'>"
                        + "<desc>%4$s</desc><rect class='paper' width='100%%' height='100%%' fill='%5$s'/>%6$s</svg>")
                .formatted(
                        width,
                        height,
                        String.valueOf(EM),
                        escape(description),
                        PALETTE.paper(),
                        drawing.shapes().stream().map(Svg::element).collect(Collectors.joining()));
    }

    /** Text for XML or HTML. What XML cannot hold at all becomes U+FFFD. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}&&[^\\n\\t]]", "\ufffd");
    }

    private static String element(Drawing.Shape shape) {
        String style = shape.style();
        String ink = PALETTE.ink(style);
        if (shape instanceof Drawing.Words words) {
            return words.text().isBlank()
                    ? ""
                    : "<text class='%s' x='%s' y='%s' fill='%s'%s>%s</text>"
                            .formatted(
                                    style,
                                    number(words.x() * Drawing.COLUMN),
                                    number(words.y() * Drawing.LINE + Drawing.BASELINE),
                                    ink,
                                    Palette.isBold(style) ? " font-weight='bold'" : "",
                                    escape(words.text()));
        }
        if (shape instanceof Drawing.Area area) {
            return "<rect class='%s' x='%s' y='%s' width='%s' height='%s' fill='%s/>"
                    .formatted(
                            style,
                            number(area.x() * Drawing.COLUMN),
                            number(area.y() * Drawing.LINE),
                            number(area.width() * Drawing.COLUMN),
                            number(area.height() * Drawing.LINE),
                            PALETTE.ground(style).map(ground -> ground + "'").orElse("none' stroke='" + ink + "'"));
        }
        Drawing.Arrow arrow = (Drawing.Arrow) shape;
        return ("<g class='%s'><polyline points='%s' fill='none' stroke='%s' stroke-width='1.5'/>"
                        + "<polygon points='%s' fill='%s'/></g>")
                .formatted(style, points(arrow.shaft()), ink, points(arrow.head()), ink);
    }

    private static String points(double[] ems) {
        return Arrays.stream(ems).mapToObj(Svg::number).collect(Collectors.joining(" "));
    }

    private static String number(double ems) {
        return String.format(Locale.ROOT, "%.1f", ems * EM).replace(".0", "");
    }
}
