package forthscope.machine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * The guest's standard input: the preloaded sources one after another, then the console, without the bytes that they
 * {@linkplain Source#isOmitted omit}. A machine keeps only its position on the tape.
 *
 * <p>A read never runs past the end of a source or of one piece of typing. What it returns therefore does not depend
 * on how much had been typed ahead, and a replay reads just what the first run did.
 */
public final class InputTape {
    /** One piece of typing: when it was typed, and the offsets of its bytes in the {@linkplain #console console}. */
    public record Typed(long tick, int start, int end) {}

    /** Bytes that follow each other both on the tape and in their source. */
    private record Piece(long tick, Source source, int start, int end) {}

    private static final long NEVER = Long.MAX_VALUE;
    private static final long PRELOADED = Long.MIN_VALUE;

    private final List<Source> preloaded;
    private final long consoleStart;
    private final boolean terminal;
    private final Source console = new Source("console", new byte[0]);
    private final NavigableMap<Long, Piece> pieces = new TreeMap<>();
    private final List<Typed> typing = new ArrayList<>();
    private long length;
    private long endedAt = NEVER;
    private boolean byLine;

    /** Makes a tape; {@code terminal} says whether a person is at the console. */
    public InputTape(List<Source> preloaded, boolean terminal) {
        this.preloaded = List.copyOf(preloaded);
        this.terminal = terminal;
        preloaded.forEach(source -> append(PRELOADED, source, 0));
        this.consoleStart = length;
    }

    public List<Source> preloaded() {
        return preloaded;
    }

    /** Says whether a read ends with the first line, as one from a terminal does. Call it before anything is read. */
    public void setReadsByLine(boolean value) {
        byLine = value;
    }

    /** Everything typed so far. */
    public Source console() {
        return console;
    }

    /** The pieces in which that was typed, oldest first. */
    public List<Typed> typing() {
        return List.copyOf(typing);
    }

    /** Whether a guest at this position reads from a terminal. While it reads the preloaded sources it does not. */
    public boolean isTerminal(long position) {
        return terminal && position >= consoleStart;
    }

    /** What a read of at most {@code limit} bytes gets; empty if the tape, so far, ends at this position. */
    public Optional<Event.Read> next(long position, int limit) {
        return pieceAt(position).map(found -> {
            Piece piece = found.getValue();
            int offset = piece.start() + (int) (position - found.getKey());
            int count = Math.min(limit, piece.end() - offset);
            for (int i = 0; byLine && i < count; i++) {
                count = piece.source().byteAt(offset + i) == '\n' ? i + 1 : count;
            }
            return new Event.Read(piece.source(), offset, count);
        });
    }

    /**
     * Whether the byte at a position was there by the time of a tick. A guest that looks for input without waiting must
     * be answered from this, or a replay would find keys that had not yet been typed.
     */
    public boolean hasArrivedBy(long position, long tick) {
        return pieceAt(position)
                .filter(found -> found.getValue().tick() <= tick)
                .isPresent();
    }

    /** Whether nothing more will come, so that a read at the end gets end-of-file instead of waiting. */
    public boolean hasEnded() {
        return endedAt != NEVER;
    }

    /** Whether the input had been ended by the time of a tick. */
    public boolean hasEndedBy(long tick) {
        return endedAt <= tick;
    }

    /** The tick at which the input was ended, if it has been. */
    public OptionalLong endedAt() {
        return hasEnded() ? OptionalLong.of(endedAt) : OptionalLong.empty();
    }

    /** Adds to the console. The tape must not have ended. */
    public void type(long tick, byte[] bytes) {
        type(tick, bytes, new BitSet());
    }

    /** Adds to the console a text of which the guest does not get the bytes at some offsets. */
    public void type(long tick, byte[] bytes, BitSet omitted) {
        if (hasEnded()) {
            throw new IllegalStateException("the input has ended");
        }
        int start = console.length();
        console.append(bytes, omitted);
        append(tick, console, start);
        if (bytes.length > 0) {
            typing.add(new Typed(tick, start, console.length()));
        }
    }

    /** Ends the input. */
    public void end(long tick) {
        endedAt = Math.min(endedAt, tick);
    }

    /** What was typed at the tick itself goes too: the guest had not yet read it, and the user may be retyping it. */
    void forgetAfter(long tick) {
        while (!pieces.isEmpty() && pieces.lastEntry().getValue().tick() >= tick) {
            length = pieces.pollLastEntry().getKey();
        }
        while (!typing.isEmpty() && typing.get(typing.size() - 1).tick() >= tick) {
            console.truncate(typing.remove(typing.size() - 1).start());
        }
        if (endedAt >= tick) {
            endedAt = NEVER;
        }
    }

    private Optional<Map.Entry<Long, Piece>> pieceAt(long position) {
        return position < length ? Optional.ofNullable(pieces.floorEntry(position)) : Optional.empty();
    }

    private void append(long tick, Source source, int from) {
        int start = source.nextKept(from);
        while (start < source.length()) {
            int end = source.nextOmitted(start);
            pieces.put(length, new Piece(tick, source, start, end));
            length += end - start;
            start = source.nextKept(end);
        }
    }
}
