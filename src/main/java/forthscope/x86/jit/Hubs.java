package forthscope.x86.jit;

import forthscope.x86.cpu.Processor;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides when to compile a <em>hub</em>: one fragment that starts at every busy target of an indirect jump, and takes
 * those jumps without leaving. In a threaded Forth that is the whole inner interpreter.
 */
final class Hubs {
    /** Enough for some sets of breakpoints. */
    private static final int KEPT = 4;

    /** About what fits in one method. */
    private static final int MOST_NODES = 160;

    final JumpTargets targets = new JumpTargets();

    private final List<Fragment> kept = new ArrayList<>();
    private long lookedAt;
    private long compiledAt;
    private int compilations;

    boolean isEmpty() {
        return kept.isEmpty();
    }

    int compilations() {
        return compilations;
    }

    /** Whether enough indirect jumps have been taken the slow way for another {@link #look}. */
    boolean wantLook(Compiling policy) {
        return targets.total() - lookedAt >= policy.jumpsPerLook;
    }

    /** Links a hub that starts at the next instruction, if one is kept and fits, or compiles one if it is time to. */
    void look(Processor cpu, Compiling policy) {
        lookedAt = targets.total();
        Fragment linked = (Fragment) cpu.code.next(cpu).fragment;
        if (!kept.contains(linked)) {
            for (Fragment hub : kept) {
                if (hub.startsAt(cpu.ip) && hub.link(cpu)) {
                    return;
                }
            }
        }
        if (lookedAt - compiledAt >= policy.jumpsBeforeHub(compilations)) {
            compiledAt = lookedAt;
            compile(cpu);
        }
    }

    private void compile(Processor cpu) {
        List<Long> places = targets.busiestFirst();
        Fragment hub = FragmentClass.compile(cpu, MOST_NODES, most -> FlowGraph.joining(cpu, places, most));
        if (hub == null) {
            return;
        }
        compilations++;
        kept.add(0, hub);
        if (kept.size() > KEPT) {
            kept.remove(KEPT).unlink();
        }
        hub.link(cpu);
    }

    void clear() {
        kept.clear();
    }
}
