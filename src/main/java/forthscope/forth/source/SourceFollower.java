package forthscope.forth.source;

import static java.util.Objects.requireNonNull;

import forthscope.forth.model.Cells;
import forthscope.forth.model.History;
import forthscope.forth.profile.Profile;
import forthscope.machine.Event;
import forthscope.machine.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out which bytes of which source the guest is consuming.
 *
 * <p>A young Forth consumes each byte as it reads it. From its first write to the parse cursor on, it reads ahead into
 * buffers; then the line in its line buffer is matched against the lines that it has been given, and the cursor says
 * how far along that line it is.
 */
public final class SourceFollower {
    /** No guest's file buffer holds more, so a line is never looked for further back. */
    private static final int READ_AHEAD = 16 << 10;

    /**
     * What a guest has had of one source.
     *
     * @param delivered the offset up to which it has read
     * @param line the last line found in its line buffer; for a guest that reads ahead, its last read
     */
    private record Supply(long readAt, int delivered, Line line) {}

    private static final Comparator<Supply> LAST_READ_FIRST =
            (one, other) -> Long.compare(other.readAt(), one.readAt());

    /** The parse cursor's value, and the line that it last pointed into. */
    private record Parse(long cursor, Optional<Line> line) {}

    private final Tokenizer tokenizer;
    private final Cells cells;
    private final boolean readsAhead;
    private final LineBuffers others;
    private final Map<Source, History<Supply>> supplies = new HashMap<>();
    private final History<Parse> parses = new History<>();

    public SourceFollower(Reading reading, Profile.Syntax syntax, InputReader reader, Cells cells) {
        this.tokenizer = new Tokenizer(reading, syntax, reader);
        this.cells = cells;
        this.others = new LineBuffers(tokenizer, cells);
        this.readsAhead = syntax.readsAhead();
    }

    public void read(long tick, Event.Read read) {
        Source source = read.source();
        int end = read.offset() + read.length();
        History<Supply> history = supplies.computeIfAbsent(source, unused -> new History<>());
        Line line = history.latest()
                .filter(supply -> supply.delivered() <= read.offset())
                .map(Supply::line)
                .orElse(new Line(source, read.offset(), read.offset()));
        if (readsAhead) {
            line = new Line(source, read.offset(), end);
        } else if (parses.latest().isEmpty()) {
            tokenizer.consume(tick, source, read.offset(), end);
            line = new Line(source, end, end);
        }
        history.set(tick, new Supply(tick, end, line));
        if (parses.latest().isPresent()) {
            others.read(tick, read);
        }
    }

    /** Takes note of a write to the parse cursor. */
    public void moved(long tick, long buffer, long cursor) {
        if (readsAhead) {
            advanced(tick, buffer, cells.pointer(cursor) - buffer);
            return;
        }
        Parse before = parses.latest().orElse(new Parse(0, Optional.empty()));
        if (cursor <= 0) {
            parses.set(tick, new Parse(0, before.line()));
            return;
        }
        boolean fresh = before.cursor() == 0;
        Optional<Line> same = before.line().filter(line -> !fresh && line.isIn(cells, buffer));
        Optional<Line> found = same.or(() -> find(tick, buffer, fresh));
        parses.set(tick, new Parse(cursor, found));
        found.ifPresent(line -> {
            // A different line under a cursor that was not reset is an outer one, put back after an include.
            long from = fresh || same.isPresent() ? Math.min(before.cursor(), cursor) : cursor;
            tokenizer.consume(tick, line.source(), line.offsetOf(from), line.offsetOf(cursor));
        });
    }

    /** The same while the input is not in the line buffer: it is a string, or a line of a file with its own buffer. */
    public void movedElsewhere(long tick, long buffer, long cursor) {
        others.moved(tick, buffer, cursor);
    }

    public void forgetAfter(long tick) {
        supplies.values().forEach(history -> history.forgetAfter(tick));
        parses.forgetAfter(tick);
        others.forgetAfter(tick);
        tokenizer.forgetAfter(tick);
    }

    /** The buffer holds the whole of some source's last read, and the cursor has passed one more byte of it. */
    private void advanced(long tick, long buffer, long count) {
        recent().stream()
                .map(Supply::line)
                .filter(read -> count > 0 && count <= read.end() - read.start())
                .filter(read ->
                        read.source().byteAt(read.start() + (int) count - 1) == cells.byteAt(buffer + count - 1))
                .findFirst()
                .ifPresent(read -> tokenizer.consume(
                        tick, read.source(), read.start() + (int) count - 1, read.start() + (int) count));
    }

    /** The sources, most recently read first. */
    private List<Supply> recent() {
        List<Supply> latest = new ArrayList<>();
        for (History<Supply> history : supplies.values()) {
            history.latest().ifPresent(latest::add);
        }
        latest.sort(LAST_READ_FIRST);
        return latest;
    }

    /** Looks for the buffer's line. */
    private Optional<Line> find(long tick, long buffer, boolean fresh) {
        for (Supply supply : recent()) {
            Stream<Line> last = Stream.of(supply.line());
            Optional<Line> found = (fresh ? Stream.concat(unseen(supply), last) : Stream.concat(last, unseen(supply)))
                    .filter(line -> line.isIn(cells, buffer))
                    .findFirst();
            if (found.isPresent()) {
                requireNonNull(supplies.get(found.get().source()))
                        .set(tick, new Supply(supply.readAt(), supply.delivered(), found.get()));
                return found;
            }
        }
        return Optional.empty();
    }

    /** The lines that have been read but not yet seen in the buffer. */
    private static Stream<Line> unseen(Supply supply) {
        Source source = supply.line().source();
        int start = Math.max(supply.line().end(), supply.delivered() - READ_AHEAD);
        return Stream.iterate(
                Line.from(source, start),
                line -> line.start() < supply.delivered(),
                line -> Line.from(source, line.end()));
    }
}
