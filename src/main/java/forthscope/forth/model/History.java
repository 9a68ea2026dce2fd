package forthscope.forth.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A variable that remembers what it held at every tick. Values are set in order of tick. */
public final class History<T> {
    /** A guest may read for ever. Past this many values the older half is let go. */
    private static final int CAPACITY = 1 << 20;

    private final List<T> values = new ArrayList<>();
    private long[] ticks = new long[16];
    private int hint;

    public void set(long tick, T value) {
        int size = values.size();
        if (size > 0 && ticks[size - 1] == tick) {
            values.set(size - 1, value);
            return;
        }
        if (size == CAPACITY) {
            size /= 2;
            values.subList(0, size).clear();
            System.arraycopy(ticks, size, ticks, 0, size);
        } else if (size == ticks.length) {
            ticks = Arrays.copyOf(ticks, size * 2);
        }
        ticks[size] = tick;
        values.add(value);
    }

    public Optional<T> at(long tick) {
        return valueAt(countUpTo(tick) - 1);
    }

    public Optional<T> latest() {
        return valueAt(values.size() - 1);
    }

    /** The first tick after this one that set a value which passes the test, or {@link Long#MAX_VALUE}. */
    public long nextAfter(long tick, Predicate<T> test) {
        for (int i = countUpTo(tick); i < values.size(); i++) {
            if (test.test(values.get(i))) {
                return ticks[i];
            }
        }
        return Long.MAX_VALUE;
    }

    /** The first tick after this one that set a value, or {@link Long#MAX_VALUE}. */
    public long nextAfter(long tick) {
        int index = countUpTo(tick);
        return index < values.size() ? ticks[index] : Long.MAX_VALUE;
    }

    /** The last tick before this one that set a value which passes the test, or -1. */
    public long lastBefore(long tick, Predicate<T> test) {
        for (int i = countUpTo(tick - 1) - 1; i >= 0; i--) {
            if (test.test(values.get(i))) {
                return ticks[i];
            }
        }
        return -1;
    }

    /** The value set at exactly this tick. */
    public Optional<T> setAt(long tick) {
        int index = countUpTo(tick) - 1;
        return index >= 0 && ticks[index] == tick ? valueAt(index) : Optional.empty();
    }

    public void forgetAfter(long tick) {
        values.subList(countUpTo(tick), values.size()).clear();
    }

    private Optional<T> valueAt(int index) {
        return index < 0 ? Optional.empty() : Optional.of(values.get(index));
    }

    /** Tracers ask about one tick after another, so the last answer is tried first. */
    private int countUpTo(long tick) {
        int size = values.size();
        if (hint > size || (hint > 0 && ticks[hint - 1] > tick) || (hint < size && ticks[hint] <= tick)) {
            int found = Arrays.binarySearch(ticks, 0, size, tick);
            hint = found >= 0 ? found + 1 : -found - 1;
        }
        return hint;
    }
}
