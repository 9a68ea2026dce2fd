package forthscope.ui.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Boxes and the arrows between them, with no places yet.
 *
 * @param caption what is happening, in a sentence; may be empty
 */
public record Diagram(List<Box> boxes, List<Arrow> arrows, String caption) {
    /** {@code stacked} keeps it beneath the box before, however much room there is. */
    public record Box(String title, List<Line> lines, boolean stacked) {}

    /**
     * A row of a box.
     *
     * @param tags the registers that point here
     * @param label what kind of field it is
     * @param style the classes of its text; {@code current} also gives the row a ground
     */
    public record Line(List<Tag> tags, String label, String text, String style) {}

    /** A register's name, and whether the last move changed it. */
    public record Tag(String name, boolean changed) {}

    /** From a line of one box to a line of another. */
    public record Arrow(int box, int line, int toBox, int toLine) {}

    public static Diagram saying(String caption) {
        return new Diagram(List.of(), List.of(), caption);
    }

    /**
     * Reads a lesson's {@code boxes} block: a title and its rows, {@code LABEL | TEXT}, with {@code -> TITLE} after one
     * that points at another box. A blank line starts a box beneath, and {@code ---} one beside.
     */
    public static Diagram parse(String text) {
        List<Box> boxes = new ArrayList<>();
        Map<Arrow, String> targets = new LinkedHashMap<>();
        for (String column : text.split("(?m)^---+[ \\t]*$", -1)) {
            int first = boxes.size();
            for (String block : column.strip().split("\\n\\s*\\n", -1)) {
                List<String> rows = block.lines().map(String::strip).toList();
                List<Line> lines = new ArrayList<>();
                for (String row : rows.stream().skip(1).toList()) {
                    String[] ends = row.split("\\s+->\\s+", 2);
                    String[] cells = ends[0].split("\\s*\\|\\s*", 2);
                    if (ends.length == 2) {
                        targets.put(new Arrow(boxes.size(), lines.size(), 0, 0), ends[1]);
                    }
                    lines.add(new Line(List.of(), cells.length == 2 ? cells[0] : "", cells[cells.length - 1], ""));
                }
                rows.stream().findFirst().ifPresent(title -> boxes.add(new Box(title, lines, boxes.size() > first)));
            }
        }
        List<Arrow> arrows = new ArrayList<>();
        targets.forEach((from, title) -> IntStream.range(0, boxes.size())
                .map(n -> (from.box + 1 + n) % boxes.size())
                .filter(box -> boxes.get(box).title.equals(title))
                .findFirst()
                .ifPresent(box -> arrows.add(new Arrow(from.box, from.line, box, -1))));
        return new Diagram(boxes, arrows, "");
    }

    /** Its layout that can be drawn largest in a room, whose sides are in ems; the widest, of those that nearly fit. */
    public Drawing fitting(double width, double height) {
        return Columns.best(this, width, height);
    }

    /** For the clipboard and for a screen reader. */
    public String text() {
        return Stream.concat(boxes.stream().map(Diagram::text), Stream.of(caption))
                .collect(Collectors.joining("\n"))
                .strip();
    }

    private static String text(Box box) {
        return box.title
                + box.lines.stream()
                        .map(line -> "\n  %-4s%s"
                                .formatted(
                                        line.tags.stream()
                                                .map(tag -> tag.name + " ")
                                                .collect(Collectors.joining()),
                                        (line.label + " " + line.text).strip()))
                        .collect(Collectors.joining());
    }
}
