package forthscope.draft.outer;

import forthscope.draft.inner.StackShape;
import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Probes;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.machine.Event;
import forthscope.machine.Traps;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the guest's interpreter can take, and what it keeps on the data stack.
 *
 * @param needsLines whether it goes wrong when one read gives it several lines, as one from a file or a pipe does
 * @param comments the words that open comments, of those that are customary
 * @param readerCells how many cells of its own it has as it reads a token, if that is always the same
 * @param waitingCells the same as it waits for a line
 */
public record Habits(
        boolean needsLines,
        List<String> comments,
        boolean takesTabs,
        OptionalInt readerCells,
        OptionalInt waitingCells) {
    /** More text than a small buffer holds, in lines that no power of two is a multiple of. */
    private static final int MANY_LINES = 100;

    private static final String LINE = "QZ  QZ" + " ".repeat(36) + "\n";

    /** Takes the names of the guest's words. */
    public static Habits of(Workshop shop, Optional<Parser> parser, Optional<StackShape> data, List<String> names) {
        // A guest that gives a line up at an unknown word only seems to know the backslash.
        boolean skipsLines = count(shop, "\\ QZ") == 0 && (names.contains("\\") || count(shop, "QQQ QZ") == 1);
        List<String> comments = Stream.of(skipsLines ? "\\" : "", count(shop, "( QZ ) QZ") == 1 ? "(" : "")
                .filter(name -> !name.isEmpty())
                .toList();
        boolean needsLines = readsMany(shop)
                && (count(shop, LINE.repeat(MANY_LINES) + "QZ") != 2 * MANY_LINES + 1
                        || count(shop, "QZ\nQZ\nQZ") != 3
                        || (skipsLines && count(shop, "\\ QZ\nQZ") != 1));
        return new Habits(
                needsLines,
                comments,
                count(shop, "QZ\tQZ") == 2,
                parser.isPresent() && data.isPresent()
                        ? readerCells(shop, parser.get(), data.get())
                        : OptionalInt.empty(),
                data.isPresent() ? waitingCells(shop, data.get()) : OptionalInt.empty());
    }

    private static int count(Workshop shop, String text) {
        shop.reset();
        shop.subject().type(text);
        return shop.countEntries();
    }

    private static boolean readsMany(Workshop shop) {
        Subject subject = shop.subject();
        shop.reset();
        subject.type("QZ QZ");
        return subject.runTo(Traps.READS)
                && subject.machine().events().stream()
                        .anyMatch(event -> event instanceof Event.Read read && read.length() > 1);
    }

    /** The depth at each move of the parser between two tokens, with nothing of the program's on the stack. */
    private static OptionalInt readerCells(Workshop shop, Parser parser, StackShape data) {
        shop.reset();
        List<Moment> entries = shop.entries("QZ QZ QZ QZ");
        Set<OptionalInt> depths = new HashSet<>();
        if (entries.size() > 2) {
            shop.subject().go(entries.get(0));
            shop.subject().allow(entries.get(2).tick() - entries.get(0).tick());
            long base = shop.engine().cells().pointer(entries.get(0).register(data.pointer()));
            while (shop.subject().runTo(parser.traps())) {
                depths.add(depth(shop, data.withBase(base)));
            }
        }
        return depths.size() == 1 ? depths.iterator().next() : OptionalInt.empty();
    }

    private static OptionalInt waitingCells(Workshop shop, StackShape data) {
        Optional<Moment> running = shop.during(Probes.LEAF);
        return running.isPresent() && shop.subject().finish()
                ? depth(
                        shop,
                        data.withBase(
                                shop.engine().cells().pointer(running.get().register(data.pointer()))))
                : OptionalInt.empty();
    }

    private static OptionalInt depth(Workshop shop, StackShape data) {
        Cells cells = shop.engine().cells();
        long depth = cells.signed(cells.pointer(shop.subject().machine().register(data.pointer())) - data.base())
                / data.push();
        return depth >= 0 && depth <= Byte.MAX_VALUE ? OptionalInt.of((int) depth) : OptionalInt.empty();
    }
}
