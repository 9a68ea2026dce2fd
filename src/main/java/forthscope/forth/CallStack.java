package forthscope.forth;

import static java.util.Objects.requireNonNull;

import forthscope.forth.code.Call;
import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Frame;
import forthscope.forth.code.Kernel;
import forthscope.forth.code.Threading;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.record.LiveView;
import forthscope.forth.view.ForthView;
import forthscope.machine.Sensor;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows calls and returns as the machine runs.
 *
 * <p>The return stack's depth says little in Forth: {@code >r} returns deeper than it was called, {@code r>} runs
 * above its own frame, and {@code rdrop} and {@code throw} return on behalf of others. So an activation ends when an
 * exit goes to its return address, wherever that address has been kept meanwhile. An exit to any other address is a
 * jump, and ends only the activations whose slots it leaves behind.
 */
public final class CallStack {

    private final Kernel kernel;
    private final Cells cells;
    private final LiveView live;
    private Threading threading;
    private Call top;
    private Call returnedFrom;
    private long entering = Threading.NO_XT;
    private boolean called;

    CallStack(LiveView live, Kernel kernel) {
        this.live = live;
        this.kernel = kernel;
        this.cells = kernel.cells();
        this.threading = live.threading();
        this.top = seed(live.view());
        this.returnedFrom = top;
    }

    /** Rebuilds the activations that are under way from a backtrace. A word that is being entered is not yet one. */
    private Call seed(ForthView now) {
        List<Frame> frames = now.backtrace();
        int innermost = now.entering().isPresent() ? 1 : 0;
        long outermost = frames.size() <= innermost
                ? Threading.NO_XT
                : frames.get(frames.size() - 1).word().xt();
        Call call = new Call(outermost, -1, Long.MAX_VALUE, Call.UNKNOWN, null);
        for (int i = frames.size() - 1; i > innermost && frames.get(i).slot() != 0; i--) {
            Frame caller = frames.get(i);
            call = new Call(
                    frames.get(i - 1).word().xt(),
                    live.threading().returnAddress(caller),
                    kernel.rank(caller.slot()),
                    Call.UNKNOWN,
                    call);
        }
        return call;
    }

    /**
     * A sensor that fires when a test passes. That is made at least wherever a word is entered or left, and after each
     * return instruction, but never twice on one tick.
     */
    public Sensor sensor(BooleanSupplier test) {
        return kernel.profile().hasWords()
                ? PassingSensor.of(kernel.machine(), live, test)
                : events -> test.getAsBoolean();
    }

    /** The word that was about to be entered at the last {@link #follow}, or {@link Threading#NO_XT}. */
    public long entering() {
        return entering;
    }

    /** Whether that began an activation. A primitive in a thread does not, nor a loop back to a word's start. */
    public boolean hasCalled() {
        return called;
    }

    /** The words as they were then. */
    public Dictionary dictionary() {
        return threading.codeMap.dictionary();
    }

    /** The innermost activation. Until {@link #follow} has seen this tick, that is the one that makes this step. */
    public Call top() {
        return top;
    }

    /** The outermost activation that the last return ended. */
    public Call returnedFrom() {
        return returnedFrom;
    }

    /** Takes in the word that the machine is about to enter, and tells whether it is a return. Call it once a tick. */
    public boolean follow() {
        threading = live.threading();
        entering = threading.entering(kernel);
        Call entered = entering == Threading.NO_XT
                ? null
                : threading.calling(kernel, entering, kernel.machine().tick(), top);
        called = entered != null;
        if (entered != null) {
            enter(entered);
        }
        boolean returning = threading.isReturning(kernel);
        if (returning) {
            long slot = kernel.rp();
            leave(threading.codeMap, cells.pointerAt(slot), kernel.rank(slot));
        }
        return returning;
    }

    private void enter(Call entered) {
        Call caller = top.caller();
        if (caller != null && caller.slot() <= entered.slot()) {
            dropAbandoned(caller, entered.slot());
            top = entered.calledFrom(top);
        } else {
            top = entered;
        }
    }

    /** After {@code rp!}, forgets the callers whose return addresses are on neither stack any more. */
    private void dropAbandoned(Call caller, long slot) {
        Call alive = caller;
        for (Call next = alive.caller();
                next != null && alive.slot() <= slot && !isHeld(alive);
                next = alive.caller()) {
            alive = next;
        }
        if (alive != caller) {
            top = top.calledFrom(alive);
        }
    }

    private boolean isHeld(Call call) {
        for (long n = 0; n < Threading.JUGGLING_REACH; n++) {
            if (cells.pointerAt(kernel.sp() + n * kernel.dataStep()) == call.returnAddress()
                    || cells.pointerAt(kernel.rp() + n * kernel.returnStep()) == call.returnAddress()) {
                return true;
            }
        }
        return false;
    }

    private void leave(CodeMap codeMap, long target, long slot) {
        // A word such as a branch written in Forth returns to a place of its own choosing, which may be anyone's.
        boolean own = top.slot() == slot && (top.returnAddress() == target || codeMap.takesOperand(top.xt()));
        Call ended = own ? top : returningTo(target, slot);
        if (ended == null
                && codeMap.owner(target).filter(word -> word.xt() == top.xt()).isEmpty()) {
            for (Call call = top; call != null && call.slot() <= slot; call = call.caller()) {
                ended = call;
            }
        }
        // A native word that jumps to another shares its return address with it.
        while (ended != null
                && requireNonNull(ended.caller()).slot() == slot
                && requireNonNull(ended.caller()).returnAddress() == target) {
            ended = ended.caller();
        }
        returnedFrom = ended == null ? top : ended;
        if (ended != null) {
            top = requireNonNull(ended.caller());
        }
    }

    /** Of the activations with this return address, the one whose slot is nearest: under recursion there are many. */
    private @Nullable Call returningTo(long target, long slot) {
        Call best = null;
        long nearest = (long) Threading.JUGGLING_REACH * cells.size();
        for (Call call = top; call != null && call.slot() - slot < nearest; call = call.caller()) {
            if (call.returnAddress() == target && Math.abs(call.slot() - slot) < nearest) {
                best = call;
                nearest = Math.abs(call.slot() - slot);
            }
        }
        return best;
    }
}
