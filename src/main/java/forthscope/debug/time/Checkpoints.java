package forthscope.debug.time;

import static java.util.Objects.requireNonNull;

import forthscope.machine.Checkpoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints of a run, within a budget. When one must go, it is the one whose loss matters least: gaps may grow
 * with the square root of their distance from the present, which keeps steps back quick without making the far past
 * slow to reach.
 */
public final class Checkpoints {
    /** Choosing a victim looks at every checkpoint, so their number is bounded as well as their size. */
    private static final int MOST = 1024;

    private final NavigableMap<Long, Checkpoint> byTick = new TreeMap<>();
    private final Map<Long, Long> costs = new HashMap<>();
    private final long budget;
    private long bytes;

    /** Starts with the first checkpoint, which is kept for good and is not counted against the budget in bytes. */
    public Checkpoints(Checkpoint first, long budget) {
        this.budget = budget;
        byTick.put(first.tick(), first);
    }

    boolean has(long tick) {
        return byTick.containsKey(tick);
    }

    /** The last checkpoint at or before a tick. */
    public Checkpoint floor(long tick) {
        return requireNonNull(byTick.floorEntry(tick)).getValue();
    }

    int count() {
        return byTick.size();
    }

    public long bytes() {
        return bytes;
    }

    /** Adds or replaces a checkpoint, which counts as the present. */
    public void add(Checkpoint checkpoint) {
        byTick.put(checkpoint.tick(), checkpoint);
        recount(checkpoint.tick());
        recount(byTick.higherKey(checkpoint.tick()));
        while ((bytes > budget || count() > MOST) && count() > 2) {
            remove(victim(checkpoint.tick()));
        }
    }

    void forgetAfter(long tick) {
        List.copyOf(byTick.tailMap(tick, false).descendingKeySet()).forEach(this::remove);
    }

    private long victim(long now) {
        long[] ticks = byTick.keySet().stream().mapToLong(Long::longValue).toArray();
        long victim = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < ticks.length; i++) {
            // Losing the last one costs the way to the end of the run, which is at least as far as it is.
            long gap = i + 1 < ticks.length ? ticks[i + 1] - ticks[i - 1] : Long.MAX_VALUE;
            double loss = gap / Math.sqrt((double) Math.abs(ticks[i] - now));
            if (ticks[i] != now && loss < least) {
                least = loss;
                victim = ticks[i];
            }
        }
        return victim;
    }

    private void remove(long tick) {
        byTick.remove(tick);
        bytes -= requireNonNull(costs.remove(tick));
        recount(byTick.higherKey(tick));
    }

    /** A checkpoint costs what it does not share with the one before it. */
    private void recount(@Nullable Long tick) {
        Map.Entry<Long, Checkpoint> before = tick == null ? null : byTick.lowerEntry(tick);
        if (tick != null && before != null) {
            long cost = floor(tick).bytesBeyond(before.getValue());
            bytes += cost - Objects.requireNonNullElse(costs.put(tick, cost), 0L);
        }
    }
}
