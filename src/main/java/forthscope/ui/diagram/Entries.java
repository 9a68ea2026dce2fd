package forthscope.ui.diagram;

import forthscope.forth.code.Operation;
import forthscope.forth.code.Routine;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.Diagram.Arrow;
import forthscope.ui.picture.Diagram.Box;
import forthscope.ui.picture.Diagram.Line;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A diagram under construction, whose rows know their addresses, so that arrows can be drawn to an address. */
final class Entries {
    /** A longer thread is shown around the cell that matters. */
    private static final int MOST_CELLS = 7;

    /** A register that points at a link has only run off the end of the word before, and is shown there. */
    private static final String LINK = "link";

    /** The row of a box that shows some bytes. */
    private record Spot(int box, int line, long start, long end) {}

    private final ForthView view;
    private final LongFunction<List<Diagram.Tag>> tags;
    private final List<Box> boxes = new ArrayList<>();
    private final List<Spot> spots = new ArrayList<>();
    private final Map<Spot, Long> pointers = new LinkedHashMap<>();
    private boolean stacking;

    /** {@code tags} gives the registers that point at an address. */
    Entries(ForthView view, LongFunction<List<Diagram.Tag>> tags) {
        this.view = view;
        this.tags = tags;
    }

    void begin(String title) {
        boxes.add(new Box(title, new ArrayList<>(), stacking));
        stacking = false;
    }

    /** Keeps the next box beneath the last. */
    void stack() {
        stacking = true;
    }

    /** Adds a row, for some bytes, to the last box. */
    void row(long start, long length, String label, String text, String style) {
        List<Line> lines = boxes.get(boxes.size() - 1).lines();
        spots.add(new Spot(boxes.size() - 1, lines.size(), start, start + length));
        lines.add(new Line(
                LongStream.range(start, start + (label.equals(LINK) ? 0 : Math.min(length, 2 * Long.BYTES)))
                        .boxed()
                        .flatMap(address -> tags.apply(address).stream())
                        .toList(),
                label,
                text,
                style));
    }

    /** Gives the last row an arrow, if the address turns out to be in the picture. */
    void pointAt(long address) {
        pointers.put(spots.get(spots.size() - 1), address);
    }

    /** Starts a word's box: its link, its name, and its code field or what stands for one. */
    void header(Word word, boolean withLinkArrow) {
        begin(word.label());
        if (word.form() == Word.Form.HEADED) {
            long link =
                    view.profile().header().read(view.cells(), word.header()).link();
            row(
                    word.address(),
                    1,
                    LINK,
                    view.owner(link).map(older -> "to " + older.label()).orElse("none"),
                    "field-link");
            if (withLinkArrow) {
                pointAt(link);
            }
            row(0, 0, "name", '"' + Quoting.visible(word.name()) + '"', "field-name");
        }
        view.routineOf(word).ifPresent(routine -> codeField(word, routine));
    }

    private void codeField(Word word, Routine routine) {
        boolean primitive = view.isPrimitive(word);
        if (view.profile().threading() == Profile.Model.INDIRECT) {
            row(
                    word.xt(),
                    view.cells().size(),
                    "code field",
                    primitive ? "code of " + routine.label() : routine.label(),
                    "field-code-field");
            pointAtCode(word, routine);
        } else if (!primitive && !view.usesCallInstructions()) {
            row(word.xt(), 1, "code", "jump to " + routine.label(), "field-code-field");
            pointAtCode(word, routine);
        } else if (!view.usesCallInstructions()
                && view.routineAt(view.pointers().pc()).filter(routine::equals).isEmpty()) {
            row(word.xt(), 1, "code", "its own", "field-machine-code");
        }
    }

    /** Every colon definition leads to DOCOL, but only the one in W is on its way there. */
    private void pointAtCode(Word word, Routine routine) {
        if (view.isPrimitive(word) || word.xt() == view.pointers().w()) {
            pointAt(routine.start());
        }
    }

    /** Adds a word's cells around an address. The one that holds {@code current} is lit, and points at what it runs. */
    void cells(Word word, long around, long current) {
        List<Operation> all = view.decompile(word);
        int centre = IntStream.range(0, all.size())
                .filter(i -> all.get(i).contains(around))
                .findFirst()
                .orElse(0);
        int from = Math.max(0, Math.min(centre - MOST_CELLS / 2, all.size() - MOST_CELLS));
        int to = Math.min(all.size(), from + MOST_CELLS);
        if (from > 0) {
            row(0, 0, "", "… " + from + " more", "note");
        }
        for (Operation line : all.subList(from, to)) {
            row(
                    line.address(),
                    line.length(),
                    view.usesCallInstructions()
                            ? line.word().isPresent() && line.kind() == Operation.Kind.CALL ? "call" : "code"
                            : "cell",
                    text(line),
                    line.contains(current) ? "current" : "");
            line.word().filter(runs -> line.contains(current)).ifPresent(runs -> pointAt(runs.xt()));
        }
        if (to < all.size()) {
            row(0, 0, "", "… " + (all.size() - to) + " more", "note");
        }
    }

    Diagram diagram(String caption) {
        List<Arrow> arrows = new ArrayList<>();
        pointers.forEach((from, address) -> spots.stream()
                .filter(to -> address >= to.start && address < to.end && !to.equals(from))
                .findFirst()
                .ifPresent(to -> arrows.add(new Arrow(from.box, from.line, to.box, isLink(to) ? -1 : to.line))));
        return new Diagram(List.copyOf(boxes), arrows, caption);
    }

    /** An arrow to an entry ends at its title, since the link's own arrow starts beside the link. */
    private boolean isLink(Spot spot) {
        return boxes.get(spot.box).lines().get(spot.line).label().equals(LINK);
    }

    /** One of a kernel's terse words is given its meaning. */
    private String text(Operation line) {
        String gloss =
                line.word().map(view::gloss).orElse("").split("[:;,(]", 2)[0].strip();
        return line.text() + (gloss.isEmpty() || gloss.length() > 14 ? "" : " (" + gloss + ")");
    }
}
