package forthscope.target.records;

import forthscope.forth.record.Patience;
import forthscope.machine.Area;
import forthscope.machine.Machine;
import forthscope.machine.MemoryView;
import forthscope.machine.Register;
import forthscope.machine.Stop;
import forthscope.pc.memory.MemoryMap;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds where a real-mode program puts itself. The tools cannot know: a sector may load the next one anywhere, copy
 * itself, or count its addresses from a segment. So a twin of the guest is run for a while, and each time that it
 * enters bytes of the image at a new address, that copy is noted.
 */
public final class Copies implements Placement {
    /** Loaders take far fewer, and these take some tens of milliseconds. */
    private static final int WATCHED_TICKS = 100_000;

    /** So many bytes must agree before code counts as the image's. */
    private static final int SAMPLE = Long.BYTES;

    /** Of those, so many must not be zero away from the code's own offset: a lone {@code ret} could be anyone's. */
    private static final int TELLING_BYTES = 3;

    /** A copy may have this many bytes in a row changed, as variables are. */
    private static final int LONGEST_GAP = 8;

    /** The bytes from one offset of the file up to another, found in memory at their offset plus {@code shift}. */
    private record Copy(long shift, long from, long to, long skew) {
        boolean holds(long offset) {
            return offset >= from && offset < to;
        }
    }

    private record Visit(long address, int opcode) {}

    private final byte[] image;
    private final long origin;
    private final Set<Long> skews = new LinkedHashSet<>();

    /** The first bytes of each line, and its spot if no other line starts with the same. */
    private final Map<Long, Optional<Spot>> samples = new HashMap<>();

    /** The latest first. */
    private final Deque<Copy> copies = new ArrayDeque<>();

    /** Where the twin ran, and the first byte of what it ran there. */
    private final Set<Visit> ran = new HashSet<>();

    /** The start of the segment that the program's addresses count from. */
    private long base;

    /** Watches a machine at tick 0, which has the image's first so many bytes at an address. */
    public Copies(Records records, byte[] image, Machine twin, Area loaded) {
        this.image = image;
        this.origin = records.origin();
        base = loaded.start() - origin;
        copies.add(new Copy(loaded.start(), 0, loaded.end() - loaded.start(), origin));
        records.rows().stream().map(Records.Row::at).filter(Spot::isInFile).forEach(spot -> {
            skews.add(spot.skew());
            samples.merge(sample(spot.offset()), Optional.of(spot), (first, second) -> Optional.empty());
        });
        samples.keySet().removeIf(bytes -> !isTelling(bytes));
        Patience patience = new Patience();
        Register ip = twin.architecture().programCounter();
        do {
            long pc = twin.pc();
            if (!MemoryMap.BIOS.contains(pc)
                    && ran.add(new Visit(pc, twin.memory().peek(pc)))
                    && copies.stream()
                            .noneMatch(copy -> copy.holds(pc - copy.shift())
                                    && byteAt(pc - copy.shift())
                                            == twin.memory().peek(pc))) {
                recognise(twin.memory(), pc, twin.register(ip));
            }
        } while (!skews.isEmpty()
                && twin.tick() < WATCHED_TICKS
                && patience.lasts()
                && twin.run(1) == Stop.Paused.BUDGET);
    }

    /** Code mostly runs at the offset that it was assembled for. Elsewhere it is known by its bytes alone. */
    private void recognise(MemoryView memory, long pc, long ip) {
        long bytes = memory.peek(pc, SAMPLE);
        Optional<Spot> atHome = skews.stream()
                .map(skew -> new Spot(ip, ip - skew))
                .filter(spot -> spot.isInFile() && agrees(spot.offset(), bytes))
                .findFirst();
        atHome.or(() -> samples.getOrDefault(bytes, Optional.empty())).ifPresent(spot -> {
            long shift = pc - spot.offset();
            copies.addFirst(new Copy(
                    shift,
                    edge(memory, shift, spot.offset(), -1),
                    edge(memory, shift, spot.offset(), 1) + 1,
                    spot.skew()));
            base = atHome.isPresent() && spot.skew() == origin ? pc - ip : base;
        });
    }

    /** Whatever follows the image's last byte in memory does not count. */
    private boolean agrees(long offset, long bytes) {
        long missing = Math.max(0, offset + SAMPLE - image.length);
        return missing < SAMPLE && sample(offset) != 0 && sample(offset) == (bytes & -1L >>> (missing * Byte.SIZE));
    }

    /** The last offset of a copy in a direction. Zeros are everywhere, so they do not end a gap. */
    private long edge(MemoryView memory, long shift, long start, int direction) {
        long edge = start;
        int gap = 0;
        for (long at = start; at >= 0 && at < image.length && gap <= LONGEST_GAP; at += direction) {
            if (byteAt(at) != memory.peek(at + shift)) {
                gap++;
            } else if (gap == 0 || byteAt(at) != 0) {
                gap = 0;
                edge = at;
            }
        }
        return edge;
    }

    /**
     * A label goes to the copy in which it ran, or else to the latest. What is in no copy is where it was meant to be.
     */
    @Override
    public List<Long> of(Spot spot) {
        List<Long> found = copies.stream()
                .filter(copy -> copy.holds(spot.offset())
                        && (copy.skew() == spot.skew() || hasRun(spot, spot.offset() + copy.shift())))
                .map(copy -> spot.offset() + copy.shift())
                .distinct()
                .sorted(Comparator.comparing(address -> !hasRun(spot, address)))
                .toList();
        return found.isEmpty() ? List.of(base + spot.address()) : found;
    }

    private boolean hasRun(Spot spot, long address) {
        return ran.contains(new Visit(address, byteAt(spot.offset())));
    }

    private static boolean isTelling(long bytes) {
        return IntStream.range(0, SAMPLE)
                        .filter(i -> (byte) (bytes >>> (i * Byte.SIZE)) != 0)
                        .count()
                >= TELLING_BYTES;
    }

    private long sample(long offset) {
        long bytes = 0;
        for (int i = SAMPLE - 1; i >= 0; i--) {
            bytes = bytes << Byte.SIZE | byteAt(offset + i);
        }
        return bytes;
    }

    private int byteAt(long offset) {
        return offset >= 0 && offset < image.length ? Byte.toUnsignedInt(image[(int) offset]) : 0;
    }
}
