package forthscope.debug.trace;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.forth.CallStack;
import forthscope.forth.Forth;
import forthscope.forth.code.Call;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Word;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Charges every tick to the word that is running, under the calls that led to it. */
public final class Profiler {
    /** Past these bounds a call is charged to its caller, so that runaway recursion cannot fill the heap. */
    private static final int DEEPEST = 256;

    private static final int MOST_NODES = 500_000;

    private static final int EDGE_BITS = 15;

    /** 2^64 over the golden ratio, for Fibonacci hashing. */
    private static final long SCATTER = 0x9e3779b97f4a7c15L;

    /** Where a call from a node leads, for as long as the dictionary is that one. */
    private record Edge(CallTree caller, long xt, Dictionary dictionary, CallTree callee) {}

    private final Machine machine;
    private final CallStack calls;
    private final boolean usesCallInstructions;
    private final CallTree root = new CallTree(Optional.empty(), 0, 0);
    private final CallPath path;
    private final @Nullable Edge[] recent = new Edge[1 << EDGE_BITS];
    private CallTree running = root;
    private long since;
    private long last;
    private int nodes;

    /** Whether the last instruction was a native return, so that the caller's own code is running again. */
    private boolean returned;

    /** Starts at the present. */
    Profiler(Debugger debugger) {
        Forth forth = debugger.requireForth();
        this.machine = debugger.machine();
        this.calls = forth.callStack();
        this.usesCallInstructions = forth.view().usesCallInstructions();
        this.path = new CallPath(root, (caller, call) -> child(caller, call.xt()));
        this.since = machine.tick();
        this.returned = usesCallInstructions;
        look();
    }

    /** Profiles a stretch of the recorded run by replaying it. */
    public static CallTree of(Debugger debugger, long from, long to) {
        List<Profiler> made = new ArrayList<>();
        debugger.past().replay(from, to, () -> {
            made.add(new Profiler(debugger));
            return made.get(0).sensor();
        });
        return made.get(0).tree();
    }

    /** What the run must be made under. It never fires. */
    Sensor sensor() {
        return calls.sensor(this::look);
    }

    /** The profile up to the last tick seen. */
    CallTree tree() {
        charge();
        root.sum();
        return root;
    }

    private boolean look() {
        last = machine.tick();
        Call from = calls.top();
        boolean returning = calls.follow();
        if (calls.entering() >= 0 || returned) {
            charge();
            CallTree caller = path.moveTo(from);
            boolean enters = usesCallInstructions ? calls.hasCalled() : calls.entering() >= 0;
            running = enters ? child(caller, calls.entering()) : caller;
            if (running != caller) {
                running.countCall();
            }
            if (calls.hasCalled() && !returning) {
                path.offer(calls.top(), running);
            }
        }
        returned = returning && usesCallInstructions;
        return false;
    }

    private void charge() {
        running.spend(last - since);
        since = last;
    }

    private CallTree child(CallTree caller, long xt) {
        Dictionary dictionary = calls.dictionary();
        int slot = (int) (((xt + ((long) caller.number() << Integer.SIZE)) * SCATTER) >>> (Long.SIZE - EDGE_BITS));
        Edge edge = recent[slot];
        if (edge == null || edge.caller() != caller || edge.xt() != xt || edge.dictionary() != dictionary) {
            edge = new Edge(
                    caller,
                    xt,
                    dictionary,
                    find(caller, dictionary.startingAt(xt).orElse(null)));
            recent[slot] = edge;
        }
        return edge.callee();
    }

    private CallTree find(CallTree caller, @Nullable Word word) {
        CallTree child = word == null ? caller : caller.child(word);
        if (child != null) {
            return child;
        }
        return caller.depth() < DEEPEST && nodes < MOST_NODES ? caller.addChild(requireNonNull(word), ++nodes) : caller;
    }
}
