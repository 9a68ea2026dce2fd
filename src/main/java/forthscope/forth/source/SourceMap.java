package forthscope.forth.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Which token laid down each byte of the dictionary, at every tick. It is filled from the moves of HERE, so it needs no
 * help from the guest, and holds for threads, headers and machine code alike.
 *
 * <p>One thread adds to it. Others may ask about ticks that have been recorded.
 */
public final class SourceMap {
    /** Ranges are found through blocks of this many address bits. */
    private static final int BLOCK_BITS = 6;

    /** More than this of one range is a buffer, where no code will run. */
    private static final int LONGEST_INDEXED = 1 << 12;

    /** Bytes that were laid down while one token was in hand. It grows until another token lays any. */
    public static final class Range {
        private final TokenRead read;
        private final long tick;
        private final long start;
        private volatile long end;

        private Range(TokenRead read, long tick, long start) {
            this.read = read;
            this.tick = tick;
            this.start = start;
            this.end = start;
        }

        /** The token that the interpreter was acting on. */
        public TokenRead token() {
            return read.head();
        }

        /** When its first byte was laid. */
        public long tick() {
            return tick;
        }

        public long start() {
            return start;
        }

        public long end() {
            return end;
        }
    }

    /** The ranges that reach into one block, newest first. */
    private record Link(Range range, @Nullable Link older) {}

    private final Map<Long, Link> blocks = new ConcurrentHashMap<>();
    private final List<Range> ranges = new ArrayList<>();

    /** Takes note that HERE has advanced over some bytes. */
    public void laid(long tick, long from, long to, TokenRead read) {
        Range range = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
        if (range == null || range.read != read || from < range.start || from > range.end) {
            range = new Range(read, tick, from);
            ranges.add(range);
        }
        range.end = Math.max(range.end, to);
        index(range, from, Math.min(to, range.start + LONGEST_INDEXED));
    }

    /** Every range of the recorded run, oldest first. Only for the thread that adds them. */
    public List<Range> ranges() {
        return Collections.unmodifiableList(ranges);
    }

    /** The token that had last laid down a byte, by some tick. */
    public Optional<TokenRead> tokenAt(long address, long tick) {
        for (Link link = blocks.get(address >> BLOCK_BITS); link != null; link = link.older) {
            Range range = link.range;
            if (range.tick <= tick && address >= range.start && address < range.end) {
                return Optional.of(range.token());
            }
        }
        return Optional.empty();
    }

    /**
     * The token whose bytes begin at an address. The body of a variable or a constant has none, since one token laid
     * it together with its header.
     */
    public Optional<TokenRead> tokenStartingAt(long address, long tick) {
        return tokenAt(address, tick)
                .filter(token -> !tokenAt(address - 1, tick).equals(Optional.of(token)));
    }

    /** Drops what was laid down after a tick. */
    public void forgetAfter(long tick) {
        if (ranges.removeIf(range -> range.tick > tick)) {
            blocks.keySet().forEach(block -> blocks.computeIfPresent(block, (same, newest) -> newestBy(newest, tick)));
        }
    }

    private static @Nullable Link newestBy(Link newest, long tick) {
        Link link = newest;
        while (link != null && link.range.tick > tick) {
            link = link.older;
        }
        return link;
    }

    private void index(Range range, long from, long to) {
        for (long block = from >> BLOCK_BITS; from < to && block <= (to - 1) >> BLOCK_BITS; block++) {
            Link newest = blocks.get(block);
            if (newest == null || newest.range != range) {
                blocks.put(block, new Link(range, newest));
            }
        }
    }
}
