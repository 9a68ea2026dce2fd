package forthscope.x86.jit;

import static java.util.Objects.requireNonNull;

import forthscope.x86.cpu.CodeCompiler;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides what to compile, keeps the {@link Fragment}s, and runs them. */
public final class FragmentCache implements CodeCompiler {
    // How a fragment has ended: with nothing to tell, by an indirect jump, or before an access that had no tag.
    static final int ORDINARY = 0;
    static final int ASTRAY = 1;
    static final int REFUSED = 2;

    /** Several times what a Forth needs, and some tens of megabytes of classes and native code. */
    static final int CAPACITY = 2048;

    /** HotSpot optimises a method of this size in milliseconds, and redoes just that when a new path is taken. */
    private static final int MOST_NODES = 64;

    private static final int MOST_SITES = 1 << 16;

    /** The fragments kept for one place: enough for some sets of breakpoints and some versions of its code. */
    private static final int VARIANTS = 4;

    /** More than one look can decode: every variant's instructions, those of a new one, and the edge of that. */
    private static final int MOST_DECODED = 1 << 14;

    /** What is known of a place that has been hot. It outlives the operations there. */
    private static final class Site {
        final List<Fragment> variants = new ArrayList<>();
        int looks;
        int compilations;
    }

    private final Hubs quietHubs = new Hubs();

    /** Code that shows its steps to a listener is compiled, counted and kept apart. */
    private final Hubs showingHubs = new Hubs();

    /** Those of the present run. */
    Hubs hubs = quietHubs;

    private final Map<Long, Site> sites = new HashMap<>();
    private Compiling policy = Compiling.configured();
    private ByteArrays arrays = ByteArrays.fastest();
    private boolean refused;
    private int kept;
    private long compilations;
    private long ticks;

    /** The compiler of a processor that has this one. */
    public static FragmentCache of(Processor cpu) {
        return (FragmentCache) cpu.compiler;
    }

    @Override
    public void classify(Operation operation) {
        Decoded in = operation.decoded;
        if (in != null) {
            Template template = Template.of(in);
            operation.compilable = template != null;
            operation.dispatches = template == Template.JMP && !(in.first instanceof Operand.Constant);
        }
    }

    public void setPolicy(Compiling next) {
        policy = next;
    }

    ByteArrays arrays() {
        return arrays;
    }

    void setArrays(ByteArrays next) {
        arrays = next;
    }

    /** What a fragment calls as it leaves. */
    void ended(Processor cpu, int retired, int ending, long address) {
        cpu.tick += retired;
        if (ending == ASTRAY) {
            hubs.targets.note(address);
        } else if (ending == REFUSED) {
            cpu.direct().admit(address);
            refused = true;
        }
    }

    /** What a fragment calls to show the listener a step. Tells whether it must leave. */
    boolean show(Processor cpu, int retired, long ip) {
        cpu.tick += retired;
        return !cpu.code.isPlainAt(cpu.segments.codeBase(), ip) || cpu.stopsAt(ip);
    }

    @Override
    public void setShowing(boolean showing) {
        hubs = showing ? showingHubs : quietHubs;
    }

    /** How many fragments have ever been compiled. */
    long compilations() {
        return compilations + quietHubs.compilations() + showingHubs.compilations();
    }

    int kept() {
        return kept;
    }

    /** How many instructions fragments have retired. */
    public long ticks() {
        return ticks;
    }

    @Override
    public boolean arrive(Operation from, Operation to) {
        if (!from.dispatches) {
            return isHot(to);
        }
        hubs.targets.note(to.ip);
        // Until the first hub, a fragment of this place alone would soon be superseded.
        return hubs.wantLook(policy) || (hubs.isEmpty() ? to.fragment != null : isHot(to));
    }

    private boolean isHot(Operation operation) {
        return operation.fragment != null || ++operation.arrivals >= policy.arrivalsPerLook;
    }

    @Override
    public void run(Processor cpu) {
        long start = cpu.tick;
        boolean stuck;
        do {
            stuck = runLinked(cpu);
        } while (!stuck && look(cpu));
        ticks += cpu.tick - start;
    }

    /** Gives true at a fragment that cannot go on, and false where it takes a {@link #look} to find one. */
    private boolean runLinked(Processor cpu) {
        long codeBase = cpu.segments.codeBase();
        long ip = cpu.ip;
        long tick = cpu.tick;
        while (true) {
            Fragment fragment = (Fragment) cpu.code.fragmentAt(codeBase, ip);
            if (fragment == null || !fragment.suits(cpu) || hubs.wantLook(policy)) {
                cpu.ip = ip;
                return false;
            }
            if (cpu.deadline - tick < fragment.size || cpu.stopsAt(ip)) {
                break;
            }
            ip = fragment.run(ip);
            if (refused || cpu.tick == tick) {
                refused = false;
                break;
            }
            tick = cpu.tick;
        }
        cpu.ip = ip;
        return true;
    }

    /** Links a fragment to the next instruction, if there is one or it is time that there was. */
    private boolean look(Processor cpu) {
        Operation first = cpu.code.next(cpu);
        if (kept >= CAPACITY || sites.size() >= MOST_SITES || !cpu.code.hasRoomFor(MOST_DECODED)) {
            startAfresh(cpu);
            return false;
        }
        if (first.fragment instanceof Fragment linked && !linked.suits(cpu)) {
            linked.unlink();
        }
        if (hubs.wantLook(policy)) {
            hubs.look(cpu, policy);
        }
        if (first.fragment == null && first.plain && isHot(first)) {
            first.arrivals = 0;
            if (first.compilable && policy != Compiling.NEVER) {
                linkOrCompile(cpu);
            }
        }
        return first.fragment != null && cpu.code.next(cpu) == first;
    }

    private void linkOrCompile(Processor cpu) {
        // Only real mode has a base, and there both halves are short.
        long place = cpu.ip + (cpu.segments.codeBase() << Integer.SIZE);
        Site site = sites.computeIfAbsent(cpu.landmarks == null ? place : ~place, key -> new Site());
        for (Fragment variant : site.variants) {
            if (variant.link(cpu)) {
                return;
            }
        }
        if (++site.looks < policy.looksAfter(site.compilations)) {
            return;
        }
        Fragment fragment = requireNonNull(FragmentClass.compile(cpu, MOST_NODES, most -> FlowGraph.from(cpu, most)));
        site.looks = 0;
        site.compilations++;
        compilations++;
        site.variants.add(0, fragment);
        if (site.variants.size() > VARIANTS) {
            site.variants.remove(VARIANTS);
        } else {
            kept++;
        }
        fragment.link(cpu);
    }

    private void startAfresh(Processor cpu) {
        cpu.code.clear(cpu.memory);
        sites.clear();
        quietHubs.clear();
        showingHubs.clear();
        kept = 0;
    }
}
