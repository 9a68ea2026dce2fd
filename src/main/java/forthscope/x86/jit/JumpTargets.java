package forthscope.x86.jit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Counts where indirect jumps have led, other than those that stayed inside a {@link Hubs hub}. */
final class JumpTargets {
    /** Places within this many bytes never compete for a slot. Of two that do, the busier holds it. */
    private static final int SLOTS = 1 << 13;

    private final long[] places = new long[SLOTS];
    private final long[] counts = new long[SLOTS];
    private long total;

    void note(long ip) {
        int slot = (int) ip & (SLOTS - 1);
        if (places[slot] == ip) {
            counts[slot]++;
        } else if (--counts[slot] <= 0) {
            places[slot] = ip;
            counts[slot] = 1;
        }
        total++;
    }

    long total() {
        return total;
    }

    List<Long> busiestFirst() {
        return IntStream.range(0, SLOTS)
                .filter(slot -> counts[slot] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(slot -> -counts[slot]))
                .map(slot -> places[slot])
                .toList();
    }
}
