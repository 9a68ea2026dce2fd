package forthscope.planck;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to compile, and keeps the {@link Block}s. One runs only while it is <em>linked</em>. It is unlinked when
 * one of its steps is dropped, and linked again if it is wanted and they decode as before.
 */
final class BlockCache {
    /** A step that has run this often outside any block is looked at. */
    private static final int RUNS_PER_LOOK = 256;

    /** A block costs as much to compile as a million steps to run. Each new one for a place waits twice as long. */
    private static final int LOOKS_BEFORE_COMPILING = 32;

    private static final int MOST_DOUBLINGS = 12;

    /** Several times what the bootstrap needs. */
    private static final int CAPACITY = 2048;

    private static final class Site {
        @Nullable
        Block block;

        int looks;
        int compilations;
    }

    private final Map<Integer, Site> sites = new HashMap<>();

    /** The steps that linked blocks may have. */
    private final BitSet used = new BitSet();

    private int firstLooks =
            Boolean.parseBoolean(System.getProperty("forthscope.compiler", "true")) ? LOOKS_BEFORE_COMPILING : 0;
    private int mostDoublings = MOST_DOUBLINGS;
    private int kept;

    int runsPerLook = RUNS_PER_LOOK;

    /** By the index of a step, the linked block that starts there, and its runs since the last look. */
    @Nullable
    Block[] linked = {};

    int[] runs = {};

    /** For tests, so that code which runs little is compiled too. */
    void compileEagerly() {
        firstLooks = 1;
        runsPerLook = 3;
        mostDoublings = 1;
    }

    int kept() {
        return kept;
    }

    void makeRoom(int steps) {
        linked = Arrays.copyOf(linked, steps);
        runs = Arrays.copyOf(runs, steps);
    }

    /** Links a block to a busy step, if there is one or it is time that there was. */
    void look(ThreadCache threads, int at) {
        runs[at] = 0;
        if (kept >= CAPACITY) {
            unlinkAll();
            sites.clear();
            kept = 0;
        }
        Site site = sites.computeIfAbsent(at, unused -> new Site());
        if (firstLooks == 0 || linked[at] != null || link(threads, at, site.block)) {
            return;
        }
        if (++site.looks >= firstLooks << Math.min(site.compilations, mostDoublings)) {
            site.looks = 0;
            site.compilations++;
            Block block = BlockWriter.compile(threads.steps(), at);
            if (link(threads, at, block)) {
                kept += site.block == null ? 1 : 0;
                site.block = block;
            }
        }
    }

    private boolean link(ThreadCache threads, int at, @Nullable Block block) {
        if (block == null) {
            return false;
        }
        for (int i = 0; i < block.indexes.length; i++) {
            if (!threads.isFast(block.indexes[i]) || threads.steps()[block.indexes[i]] != block.steps[i]) {
                return false;
            }
            used.set(block.indexes[i]);
        }
        linked[at] = block;
        return true;
    }

    /** Unlinks the blocks that have a step. */
    void unlink(int index) {
        if (!used.get(index)) {
            return;
        }
        used.clear(index);
        sites.forEach((at, site) -> {
            if (site.block != null
                    && linked[at] != null
                    && Arrays.stream(site.block.indexes).anyMatch(own -> own == index)) {
                linked[at] = null;
            }
        });
    }

    void unlinkAll() {
        if (!used.isEmpty()) {
            Arrays.fill(linked, null);
            used.clear();
        }
    }
}
