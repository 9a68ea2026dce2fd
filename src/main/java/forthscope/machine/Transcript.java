package forthscope.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What the guest has written to the console, with the tick of each byte. A write that is replayed is recognised by its
 * tick and dropped, so no output appears twice.
 *
 * <p>Offsets count from the start of the run. Beyond {@link #CAPACITY} the older half is let go.
 */
public final class Transcript {
    /** The most bytes kept. Each takes nine bytes of heap, with its tick. */
    public static final int CAPACITY = 4 << 20;

    /** Hears each write once, as it first happens. */
    @FunctionalInterface
    public interface Sink {
        void write(Channel channel, byte[] bytes);
    }

    /** Where the guest sent a write. The transcript holds both, interleaved as on a terminal. */
    public enum Channel {
        OUTPUT,
        ERROR
    }

    private Sink sink = (channel, written) -> {};
    private byte[] bytes = new byte[256];
    private long[] ticks = new long[bytes.length];
    private BitSet errors = new BitSet();
    private @Nullable ByteArrayOutputStream diverted;
    private int size;
    private long start;
    private long lastTick = -1;

    public void setSink(Sink sink) {
        this.sink = sink;
    }

    /** Records the write of the instruction that retires as {@code tick}. */
    public void write(long tick, Channel channel, byte[] written) {
        if (diverted != null) {
            diverted.writeBytes(written);
            return;
        }
        if (tick <= lastTick) {
            return;
        }
        lastTick = tick;
        for (byte value : written) {
            if (size == bytes.length) {
                makeRoom();
            }
            bytes[size] = value;
            errors.set(size, channel == Channel.ERROR);
            ticks[size++] = tick;
        }
        sink.write(channel, written);
    }

    private void makeRoom() {
        if (size < CAPACITY) {
            bytes = Arrays.copyOf(bytes, size * 2);
            ticks = Arrays.copyOf(ticks, size * 2);
        } else {
            size /= 2;
            start += size;
            errors = errors.get(size, 2 * size);
            System.arraycopy(bytes, size, bytes, 0, size);
            System.arraycopy(ticks, size, ticks, 0, size);
        }
    }

    /** The offset of the oldest byte still kept. */
    public long start() {
        return start;
    }

    /** The number of bytes written by the time of a tick; at least {@link #start()}. */
    public long lengthAt(long tick) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ticks[middle] <= tick) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return start + low;
    }

    /** The kept bytes from one offset up to another. */
    public byte[] bytes(long from, long to) {
        return Arrays.copyOfRange(bytes, index(from), index(to));
    }

    /** All that is kept of what had been written by the time of a tick, read as UTF-8. */
    public String textAt(long tick) {
        return new String(bytes(start, lengthAt(tick)), UTF_8);
    }

    /** The tick at which the byte at an offset was written, if it is kept. */
    public OptionalLong tickOf(long offset) {
        return offset < start || offset >= start + size ? OptionalLong.empty() : OptionalLong.of(ticks[index(offset)]);
    }

    /** The first kept offset from this one on whose byte went to standard error, or {@link Long#MAX_VALUE}. */
    public long nextError(long offset) {
        int found = errors.nextSetBit(index(offset));
        return found < 0 || found >= size ? Long.MAX_VALUE : start + found;
    }

    /** Sends all writes there, and nowhere else, until this is called with null. */
    void divert(@Nullable ByteArrayOutputStream to) {
        diverted = to;
    }

    private int index(long offset) {
        return (int) Math.max(0, Math.min(size, offset - start));
    }

    void forgetAfter(long tick) {
        size = index(lengthAt(tick));
        lastTick = Math.min(lastTick, tick);
    }
}
