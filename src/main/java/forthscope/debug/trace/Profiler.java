package forthscope.debug.trace;

import forthscope.debug.Debugger;
import forthscope.forth.CallStack;
import forthscope.forth.Forth;
import forthscope.forth.code.Call;
import forthscope.forth.model.Word;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Charges every tick to the word that is running, under the calls that led to it. */
public final class Profiler {
    /** Past these bounds a call is charged to its caller, so that runaway recursion cannot fill the heap. */
    private static final int DEEPEST = 256;

    private static final int MOST_NODES = 500_000;

    private static final int SLOTS = 1 << 16;

    private final Machine machine;
    private final CallStack calls;
    private final boolean usesCallInstructions;
    private final CallTree root = new CallTree(Optional.empty(), 0, 0);
    private final CallPath path;

    /** Nodes by their caller and execution token. Each says itself whether it is the one wanted. */
    private final CallTree[] recent = new CallTree[SLOTS];

    /** The activation that made the last step, and its node. */
    private @Nullable Call lastFrom;

    private CallTree caller = root;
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
        this.path = new CallPath(root, (outer, call) -> child(outer, call.xt()));
        Arrays.fill(recent, root);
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
            if (from != lastFrom) {
                lastFrom = from;
                caller = path.moveTo(from);
            }
            boolean enters = usesCallInstructions ? calls.hasCalled() : calls.entering() >= 0;
            running = enters ? child(caller, calls.entering()) : caller;
            if (running != caller) {
                running.countCall();
            }
            if (calls.hasCalled() && !returning && path.offer(calls.top(), running)) {
                lastFrom = calls.top();
                caller = running;
            }
        }
        returned = returning && usesCallInstructions;
        return false;
    }

    private void charge() {
        running.spend(last - since);
        since = last;
    }

    private CallTree child(CallTree of, long xt) {
        int slot = (of.scatter() + (int) xt) & (SLOTS - 1);
        CallTree child = recent[slot];
        return child.isKnownAs(of, xt, calls.dictionary()) ? child : find(of, xt, slot);
    }

    private CallTree find(CallTree of, long xt, int slot) {
        Word word = calls.dictionary().startingAt(xt).orElse(null);
        CallTree child = word == null ? null : of.child(word);
        if (child == null && word != null && of.depth() < DEEPEST && nodes < MOST_NODES) {
            child = of.addChild(word, ++nodes);
        }
        if (child == null) {
            return of;
        }
        child.knowAs(of, xt, calls.dictionary());
        recent[slot] = child;
        return child;
    }
}
