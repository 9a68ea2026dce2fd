package forthscope.forth.source;

import static java.util.Objects.requireNonNull;

import forthscope.forth.model.Cells;
import forthscope.forth.model.History;
import forthscope.forth.profile.Profile;
import forthscope.machine.Event;
import forthscope.machine.Source;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Follows a parse cursor wherever the text lies: in a line buffer, in the buffer of a read, or in the image. The text
 * that the cursor passes over is matched against what each source has still to give.
 */
public final class TextFollower {
    /** A cursor that leaps further has been pointed at another text. */
    private static final int LONGEST_STRIDE = 1 << 12;

    /** A line is looked for this far beyond the last that was parsed. */
    private static final int READ_AHEAD = 16 << 10;

    /** So much of a line, beyond what the cursor has passed, must agree for it to be that line. */
    private static final int LOOK_AHEAD = 24;

    /**
     * What a guest has had of one source.
     *
     * @param origin the address in memory that the source's first byte had, or would have had, when last matched
     */
    private record Supply(Source source, long activeAt, int delivered, int consumed, long origin) {}

    /** The cursor's value, and the source that it is known to be running through. */
    private record Parse(long cursor, long buffer, Optional<Source> source) {}

    private final Tokenizer tokenizer;
    private final Reading reading;
    private final Cells cells;
    private final Map<Source, History<Supply>> supplies = new HashMap<>();
    private final History<Parse> parses = new History<>();

    public TextFollower(Reading reading, Profile.Syntax syntax, InputReader reader, Cells cells) {
        this.tokenizer = new Tokenizer(reading, syntax, reader);
        this.reading = reading;
        this.cells = cells;
    }

    /** Takes note that the guest has been given some text; that in its image at tick 0. */
    public void read(long tick, Event.Read read) {
        History<Supply> history = supplies.computeIfAbsent(read.source(), unused -> new History<>());
        Optional<Supply> before = history.latest().filter(supply -> supply.delivered <= read.offset());
        history.set(
                tick,
                new Supply(
                        read.source(),
                        tick,
                        read.offset() + read.length(),
                        before.map(Supply::consumed).orElse(read.offset()),
                        before.map(Supply::origin).orElse(0L)));
    }

    /** Takes note that the cursor has been set to so many bytes past the start of a buffer. */
    public void moved(long tick, long buffer, long cursor) {
        Parse before = parses.latest().orElse(new Parse(0, buffer, Optional.empty()));
        long from = buffer + before.cursor;
        long to = buffer + cursor;
        Optional<Supply> current =
                before.source.filter(source -> before.buffer == buffer).map(this::supplyOf);
        Optional<Supply> found;
        if (to > from && to - from <= LONGEST_STRIDE) {
            found = current.filter(supply -> agrees(supply, from, to, 0)).or(() -> find(from, to));
            found.ifPresent(supply -> consume(tick, supply, from, to, current.equals(Optional.of(supply))));
        } else {
            found = current.filter(supply -> to == from || isWithinLastToken(supply, from, to));
            if (found.isEmpty()
                    && cursor > 0
                    && cursor < LONGEST_STRIDE
                    && current.filter(supply -> agrees(supply, buffer, to, 0)).isEmpty()) {
                // Some parsers write the cursor only when they have the first token of a new line.
                found = find(buffer, to);
                found.filter(supply -> to - supply.origin > supply.consumed)
                        .ifPresent(supply -> consume(tick, supply, buffer, to, true));
            }
        }
        parses.set(tick, new Parse(cursor, buffer, found.map(Supply::source)));
    }

    public void forgetAfter(long tick) {
        supplies.values().forEach(history -> history.forgetAfter(tick));
        parses.forgetAfter(tick);
        tokenizer.forgetAfter(tick);
    }

    private Supply supplyOf(Source source) {
        return requireNonNull(supplies.get(source)).latest().orElseThrow();
    }

    /** A guest that knows a number by its first digit steps back to read the rest, which is no new token. */
    private boolean isWithinLastToken(Supply supply, long from, long to) {
        long offset = to - supply.origin;
        // A step back to the start of a line is a new line, unless the cursor had been stepped back already.
        boolean retreating = from - supply.origin < supply.consumed;
        return reading.cursor()
                .flatMap(Reading.Cursor::token)
                .filter(token -> token.source().equals(supply.source)
                        && offset <= supply.consumed
                        && (offset > token.start()
                                || (offset == token.start() && (retreating || !token.startsLine() || goesOn(supply)))))
                .isPresent();
    }

    /** Whether there is more on the line that is being parsed. */
    private static boolean goesOn(Supply supply) {
        for (int at = supply.consumed; at < supply.delivered && supply.source.byteAt(at - 1) != '\n'; at++) {
            if (!isBlank(supply.source.byteAt(at))) {
                return true;
            }
        }
        return false;
    }

    private void consume(long tick, Supply supply, long from, long to, boolean onward) {
        int start = (int) Math.max(onward ? supply.consumed : 0, text(from, to) - supply.origin);
        int end = (int) Math.min(supply.delivered, to - supply.origin);
        // A cursor may run a little past the end of its line.
        while (end > start
                && isBlank(cells.byteAt(supply.origin + end - 1))
                && !isBlank(supply.source.byteAt(end - 1))) {
            end--;
        }
        if (start < end) {
            tokenizer.consume(tick, supply.source, start, end);
        }
        int consumed = start < end ? end : supply.consumed;
        requireNonNull(supplies.get(supply.source))
                .set(tick, new Supply(supply.source, tick, supply.delivered, consumed, supply.origin));
    }

    /**
     * The source that holds the text between two addresses: where it left off, on a later line, or as it lay before.
     */
    private Optional<Supply> find(long from, long to) {
        long text = text(from, to);
        if (text == to) {
            return Optional.empty();
        }
        List<Supply> recent = supplies.values().stream()
                .flatMap(history -> history.latest().stream())
                .sorted(Comparator.comparingLong(Supply::activeAt).reversed())
                .toList();
        return placed(recent, text, to, false)
                .or(() -> recent.stream()
                        .filter(supply -> agrees(supply, text, to, LOOK_AHEAD))
                        .findFirst())
                .or(() -> placed(recent, text, to, true));
    }

    /** Tries where each source left off and its next line; or else, with {@code far}, the lines after those. */
    private Optional<Supply> placed(List<Supply> recent, long text, long to, boolean far) {
        for (Supply supply : recent) {
            int limit = Math.min(supply.delivered, supply.consumed + READ_AHEAD);
            int at = supply.consumed;
            for (int tried = 0; at < limit && (far || tried < 2); tried++) {
                while (at < limit && isBlank(supply.source.byteAt(at))) {
                    at++;
                }
                Supply moved = new Supply(supply.source, supply.activeAt, supply.delivered, supply.consumed, text - at);
                if (at < limit && agrees(moved, text, to, LOOK_AHEAD)) {
                    return Optional.of(moved);
                }
                while (at < limit && supply.source.byteAt(at) != '\n') {
                    at++;
                }
            }
        }
        return Optional.empty();
    }

    /** Whether memory between two addresses, and so much more of the line, holds the source as it is placed. */
    private boolean agrees(Supply supply, long from, long to, int beyond) {
        if (from < supply.origin || from - supply.origin >= supply.delivered) {
            return false;
        }
        for (long at = from; at < to + beyond; at++) {
            long offset = at - supply.origin;
            int expected = offset < supply.delivered ? supply.source.byteAt((int) offset) : '\n';
            int actual = cells.byteAt(at);
            boolean ended = expected == '\n' || expected == '\r';
            if (ended && at >= to - 1 && at > from) {
                return true;
            }
            boolean same = isBlank(expected)
                    ? isBlank(actual)
                    : Character.toUpperCase(expected) == Character.toUpperCase(actual);
            if (!same) {
                return at < to && at > from && text(at, to) == to;
            }
        }
        return true;
    }

    /** The first address in a range that holds no blank, or its end. */
    private long text(long from, long to) {
        long at = from;
        while (at < to && isBlank(cells.byteAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(int c) {
        return c <= ' ';
    }
}
