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
 *
 * <p>The budget is for what they hold and the machine does not: the old contents of pages that have been rewritten.
 */
public final class Checkpoints {
    /** Choosing a victim looks at every checkpoint, so their number is bounded as well as their size. */
    private static final int MOST = 1024;

    /** If the budget holds fewer, they would be made only to be collected, so the next waits a tick for each byte. */
    private static final int FEWEST_WORTH_KEEPING = 4;

    private final NavigableMap<Long, Checkpoint> byTick = new TreeMap<>();
    private final Map<Long, Long> costs = new HashMap<>();
    private final long budget;
    private long bytes;

    /** The tick before which the guest's next checkpoint is not worth its cost. */
    private long restUntil;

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
        recount(byTick.lowerKey(checkpoint.tick()));
        long rewritten = costs.getOrDefault(byTick.lowerKey(checkpoint.tick()), 0L);
        if (rewritten > budget / FEWEST_WORTH_KEEPING) {
            restUntil = checkpoint.tick() + rewritten;
        }
        thin(checkpoint.tick(), budget);
    }

    /**
     * Makes room for the pages that the machine has rewritten since the last checkpoint, which that one now holds
     * alone. If they are more than the whole budget it goes too, and a new one would fare no better for a while.
     */
    public void allowFor(long rewritten, long now) {
        thin(byTick.lastKey(), budget - rewritten);
        if (rewritten > budget && count() > 1) {
            remove(byTick.lastKey());
            restUntil = now + Math.max(now, rewritten);
        }
    }

    /** Whether a run that passes this tick should leave a checkpoint. */
    public boolean areAffordableAt(long tick) {
        return tick >= restUntil || tick < byTick.lastKey();
    }

    /** Whether a guest that has written so much could rewrite more than the budget. */
    boolean couldBeOutgrown(long written) {
        return written > budget / 2;
    }

    private void thin(long now, long room) {
        while ((bytes > room || count() > MOST) && count() > 2) {
            remove(victim(now));
        }
    }

    void forgetAfter(long tick) {
        List.copyOf(byTick.tailMap(tick, false).descendingKeySet()).forEach(this::remove);
        restUntil = 0;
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
        recount(byTick.lowerKey(tick));
    }

    /** A checkpoint costs what it does not share with the next. The last shares all but its table with the machine. */
    private void recount(@Nullable Long tick) {
        if (tick != null && tick > byTick.firstKey()) {
            Map.Entry<Long, Checkpoint> next = byTick.higherEntry(tick);
            long cost = floor(tick).bytesBeyond(next == null ? floor(tick) : next.getValue());
            bytes += cost - Objects.requireNonNullElse(costs.put(tick, cost), 0L);
        }
    }
}
