package forthscope.pc.keys;

import forthscope.machine.Event;
import forthscope.machine.InputTape;
import java.util.Optional;

/**
 * The input tape, read as keys. Every answer must be the same on a replay, when more has been typed. An escape sequence
 * therefore counts only within one piece of typing, and a lone Escape never waits to see what follows.
 */
public final class KeyTape {
    /** A moment by which everything typed so far had been typed. */
    public static final long WHENEVER = Long.MAX_VALUE - 1;

    /**
     * A place between two keys.
     *
     * @param afterReturn whether the last key was a carriage return alone, whose line feed may yet follow
     */
    public record Position(long offset, boolean afterReturn) {
        public static final Position START = new Position(0, false);
    }

    /** A key on the tape, the bytes that spell it, and the place after them. */
    public record Found(Stroke stroke, Event.Read read, Position next) {}

    private final InputTape tape;

    public KeyTape(InputTape tape) {
        this.tape = tape;
    }

    /** The key at a position, if all of it had been typed by the time of a tick. */
    public Optional<Found> at(Position position, long tick) {
        return piece(position.offset, tick).flatMap(piece -> {
            boolean lateLineFeed = position.afterReturn && bytesOf(piece)[0] == '\n';
            return lateLineFeed
                    ? at(new Position(position.offset + 1, false), tick)
                    : decode(position.offset, piece, tick);
        });
    }

    /** A pipe may cut a UTF-8 character in two, so an unfinished one draws on the next piece. */
    private Optional<Found> decode(long offset, Event.Read piece, long tick) {
        byte[] bytes = bytesOf(piece);
        Optional<Stroke> stroke = Stroke.first(bytes);
        if (stroke.isEmpty()) {
            Optional<Event.Read> more = piece(offset + piece.length(), tick);
            if (more.isPresent() && more.get().source().equals(piece.source())) {
                return decode(offset, resized(piece, piece.length() + more.get().length()), tick);
            }
            if (!piece.source().equals(tape.console()) || tape.hasEndedBy(tick)) {
                stroke = Optional.of(Stroke.ofByte(bytes[0]));
            }
        }
        return stroke.map(whole -> new Found(
                whole,
                resized(piece, whole.length()),
                new Position(offset + whole.length(), whole.length() == 1 && bytes[0] == '\r')));
    }

    private Optional<Event.Read> piece(long offset, long tick) {
        return tape.hasArrivedBy(offset, tick) ? tape.next(offset, Stroke.LONGEST) : Optional.empty();
    }

    private static Event.Read resized(Event.Read read, int length) {
        return new Event.Read(read.source(), read.offset(), length);
    }

    private static byte[] bytesOf(Event.Read read) {
        return read.source().bytes(read.offset(), read.offset() + read.length());
    }
}
