package forthscope.pc.device;

import java.util.List;
import java.util.stream.Stream;

/**
 * One of the timer's three counters. Immutable.
 *
 * @param control the last control word: its mode, and which bytes of a count are read and written
 * @param period the count that it was given; 0 until it has one
 * @param start the cycle at which it got that
 * @param lowByte the first half of a count that is being written, or -1
 * @param unread the bytes of a count that has been latched or half read
 */
record Counter(int control, int period, long start, int lowByte, List<Integer> unread) {
    private static final int FULL = 1 << 16;
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int RATE = 2;
    private static final int SQUARE_WAVE = 3;

    /** As the BIOS leaves it: both bytes, repeating, and as slow as can be. */
    static final Counter USUAL = new Counter(0x34, FULL, 0, -1, List.of());

    /** Modes 6 and 7 are 2 and 3 again. */
    private int mode() {
        int mode = control >> 1 & 7;
        return mode > 5 ? mode - 4 : mode;
    }

    private boolean repeats() {
        return mode() == RATE || mode() == SQUARE_WAVE;
    }

    private int access() {
        return control >> 4 & (LOW | HIGH);
    }

    Counter controlled(int word, long now) {
        return (word >> 4 & (LOW | HIGH)) == 0 ? latched(now) : new Counter(word, 0, now, -1, List.of());
    }

    Counter written(int value, long now) {
        if (access() == (LOW | HIGH) && lowByte < 0) {
            return new Counter(control, period, start, value, unread);
        }
        int count = access() == LOW ? value : value << Byte.SIZE | Math.max(0, lowByte);
        return new Counter(control, count == 0 ? FULL : count, now, -1, unread);
    }

    /** With the present count ready to be read, unless an earlier one still is. */
    Counter latched(long now) {
        int count = count(now);
        List<Integer> both = List.of(count & 0xff, count >> Byte.SIZE & 0xff);
        return withUnread(unread.isEmpty() ? both.subList(access() == HIGH ? 1 : 0, access() == LOW ? 1 : 2) : unread);
    }

    Counter withStatus(long now) {
        return withUnread(Stream.concat(
                        Stream.of((isHigh(now) ? 0x80 : 0) | (control & 0x3f)),
                        unread.stream().limit(2))
                .toList());
    }

    Counter withUnread(List<Integer> bytes) {
        return new Counter(control, period, start, lowByte, List.copyOf(bytes));
    }

    private int count(long now) {
        long gone = (now - start) * (mode() == SQUARE_WAVE ? 2 : 1);
        return period == 0 ? 0 : (int) (period - (repeats() ? gone % period : gone));
    }

    /** Its output. */
    boolean isHigh(long now) {
        if (period == 0) {
            return mode() != 0;
        }
        return mode() == SQUARE_WAVE ? (now - start) % period < (period + 1) / 2 : repeats() || now - start >= period;
    }

    /** The first cycle after this one at which it reaches the end of its count. */
    long nextEnd(long now) {
        return period == 0 || (!repeats() && now - start >= period)
                ? Device.NEVER
                : now + period - (now - start) % period;
    }
}
