package forthscope.debug.trace;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.forth.CallStack;
import forthscope.forth.Forth;
import forthscope.forth.model.Word;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A sensor that charges every tick to the word that is running, under the calls that led to it. */
public final class Profiler implements Sensor {
    /** Past these bounds a call is charged to its caller, so that runaway recursion cannot fill the heap. */
    private static final int DEEPEST = 256;

    private static final int MOST_NODES = 500_000;

    private final Machine machine;
    private final Forth forth;
    private final CallStack calls;
    private final CallTree root = new CallTree(Optional.empty(), 0);
    private final CallPath<CallTree> path;
    private CallTree running = root;
    private long since;
    private long last;
    private int nodes;

    /** Whether the last instruction was a native return, so that the caller's own code is running again. */
    private boolean returned;

    Profiler(Debugger debugger) {
        this.machine = debugger.machine();
        this.forth = debugger.requireForth();
        this.calls = forth.callStack();
        this.path = new CallPath<>(root, (caller, call) -> child(caller, call.xt()));
        this.since = machine.tick();
        sense(List.of());
    }

    /** Profiles a stretch of the recorded run by replaying it. */
    public static CallTree of(Debugger debugger, long from, long to) {
        List<Profiler> made = new ArrayList<>();
        debugger.past().replay(from, to, () -> {
            made.add(new Profiler(debugger));
            return made.get(0);
        });
        return made.get(0).tree();
    }

    @Override
    public boolean sense(List<Event> events) {
        last = machine.tick();
        long xt = forth.entering();
        if (xt >= 0) {
            charge();
            CallTree caller = path.moveTo(calls.top());
            running = child(caller, xt);
            if (running != caller) {
                running.countCall();
            }
        } else if (returned || forth.isBetweenWords()) {
            charge();
            running = path.moveTo(calls.top());
        }
        returned = calls.follow() && xt < 0;
        return false;
    }

    @Override
    public long deadline(long now) {
        return now + 1;
    }

    /** The profile up to the last tick seen. */
    CallTree tree() {
        charge();
        root.sum();
        return root;
    }

    private void charge() {
        running.spend(last - since);
        since = last;
    }

    private CallTree child(CallTree caller, long xt) {
        Word word = forth.definitions().at(machine.tick()).startingAt(xt).orElse(null);
        CallTree child = word == null ? caller : caller.child(word);
        if (child != null) {
            return child;
        }
        return caller.depth() < DEEPEST && ++nodes < MOST_NODES ? caller.addChild(requireNonNull(word)) : caller;
    }
}
