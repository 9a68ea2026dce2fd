package forthscope.forth.source;

import forthscope.forth.model.Cells;
import forthscope.forth.model.History;
import forthscope.machine.Event;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Follows input that is interpreted outside the guest's usual line buffer. A guest may give each file that it includes
 * a buffer of its own; such a buffer holds the line that was last read. Any other is a string, and has no position.
 */
final class LineBuffers {
    /** A longer line is not looked for. */
    private static final int LONGEST = 8 << 10;

    private record Parse(long cursor, Optional<Line> line) {}

    private final Tokenizer tokenizer;
    private final Cells cells;
    private final History<Event.Read> reads = new History<>();
    private final Map<Long, History<Parse>> buffers = new HashMap<>();

    LineBuffers(Tokenizer tokenizer, Cells cells) {
        this.tokenizer = tokenizer;
        this.cells = cells;
    }

    void read(long tick, Event.Read read) {
        reads.set(tick, read);
    }

    void moved(long tick, long buffer, long cursor) {
        Optional<Parse> before = Optional.ofNullable(buffers.get(buffer)).flatMap(History::latest);
        long from = before.map(Parse::cursor).orElse(0L);
        Optional<Line> known = before.flatMap(Parse::line);
        Optional<Line> line = cursor <= 0
                ? known
                : (from <= 0 ? lastRead().filter(read -> read.isIn(cells, buffer)) : Optional.<Line>empty())
                        .or(() -> known.filter(same -> same.isIn(cells, buffer)));
        if (before.isPresent() || line.isPresent()) {
            buffers.computeIfAbsent(buffer, unused -> new History<>()).set(tick, new Parse(cursor, line));
        }
        line.filter(found -> cursor > 0)
                .ifPresent(found -> tokenizer.consume(
                        tick, found.source(), found.offsetOf(Math.min(from, cursor)), found.offsetOf(cursor)));
    }

    void forgetAfter(long tick) {
        reads.forgetAfter(tick);
        buffers.values().forEach(history -> history.forgetAfter(tick));
    }

    /** The line in which the last read began. What it took beyond that line's end, the guest puts back. */
    private Optional<Line> lastRead() {
        return reads.latest().flatMap(read -> {
            int start = read.offset();
            for (; start > 0 && read.source().byteAt(start - 1) != '\n'; start--) {
                if (read.offset() - start == LONGEST) {
                    return Optional.empty();
                }
            }
            return Optional.of(Line.from(read.source(), start));
        });
    }
}
