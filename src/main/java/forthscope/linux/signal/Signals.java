package forthscope.linux.signal;

import static forthscope.linux.signal.SignalCause.INTERRUPT;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Struct;
import forthscope.machine.FaultException;
import forthscope.machine.Signal;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** A process's signal handlers, what it blocks and what is pending. A mask has signal n in bit n - 1. */
public final class Signals {
    private static final int LAST = 64;
    private static final int SIGSTOP = 19;
    private static final long UNBLOCKABLE = bit(Signal.SIGKILL.number()) | bit(SIGSTOP);

    public record State(
            Map<Integer, SignalAction> actions, long blocked, AlternateStack alternate, OptionalLong interruptedAt) {}

    private final SignalFrames frames;
    private Map<Integer, SignalAction> actions = Map.of();
    private long blocked;
    private AlternateStack alternate = AlternateStack.NONE;

    /** The tick at which SIGINT became pending. No other signal can wait: a fault is handled at once or never. */
    private OptionalLong interruptedAt = OptionalLong.empty();

    public Signals(SignalFrames frames) {
        this.frames = frames;
    }

    private static long bit(int signal) {
        return 1L << (signal - 1);
    }

    static void requireValid(int signal) throws ErrnoException {
        Errno.EINVAL.unless(signal >= 1 && signal <= LAST);
    }

    SignalAction action(int signal) {
        return actions.getOrDefault(signal, SignalAction.DEFAULT);
    }

    void setAction(int signal, SignalAction action) throws ErrnoException {
        Errno.EINVAL.unless((bit(signal) & UNBLOCKABLE) == 0);
        put(
                signal,
                new SignalAction(action.handler(), action.flags(), action.restorer(), action.mask() & ~UNBLOCKABLE));
        if (signal == INTERRUPT.number() && ignoresInterrupts()) {
            interruptedAt = OptionalLong.empty();
        }
    }

    long blocked() {
        return blocked;
    }

    void setBlocked(long mask) {
        blocked = mask & ~UNBLOCKABLE;
        if (!isBlocked(INTERRUPT) && ignoresInterrupts()) {
            interruptedAt = OptionalLong.empty();
        }
    }

    /** The words of a {@code stack_t}. */
    long[] alternateStack() {
        return alternate.describe(alternate.holds(frames.stackPointer()));
    }

    void setAlternateStack(Struct wanted) throws ErrnoException {
        alternate = alternate.replacedBy(wanted, frames.stackPointer());
    }

    public void interrupt(long tick) {
        if (interruptedAt.isEmpty() && (isBlocked(INTERRUPT) || !ignoresInterrupts())) {
            interruptedAt = OptionalLong.of(tick);
        }
    }

    /** Whether SIGINT is pending and not blocked. */
    public boolean isInterrupted() {
        return interruptedAt.isPresent() && !isBlocked(INTERRUPT);
    }

    /** Whether a call that is waiting at this tick must fail with EINTR before the handler runs. */
    public boolean breaksWaitAt(long tick) {
        SignalAction action = action(INTERRUPT.number());
        return interruptedAt.equals(OptionalLong.of(tick)) && action.catches() && !action.has(SignalAction.SA_RESTART);
    }

    /** Takes the pending SIGINT to its handler; false if it has none. */
    public boolean takeInterrupt() {
        boolean caught = deliver(INTERRUPT, "an interrupt");
        interruptedAt = OptionalLong.empty();
        return caught;
    }

    /**
     * Enters the signal's handler or, if its frame cannot be made, that of SIGSEGV; false if it has none.
     *
     * @param what the cause in words, for the fault that is thrown if neither frame can be made
     */
    public boolean deliver(SignalCause cause, String what) {
        if (!catches(cause)) {
            return false;
        }
        if (enter(cause) || (catches(SignalCause.BAD_FRAME) && enter(SignalCause.BAD_FRAME))) {
            return true;
        }
        throw new FaultException(Signal.SIGSEGV, what + "; its handler has no room on the stack, or no restorer");
    }

    private boolean enter(SignalCause cause) {
        SignalAction action = action(cause.number());
        if (!frames.push(cause, action, blocked, alternate)) {
            return false;
        }
        blocked |= action.mask() | (action.has(SignalAction.SA_NODEFER) ? 0 : bit(cause.number()));
        put(cause.number(), action.afterUse());
        return true;
    }

    private boolean catches(SignalCause cause) {
        return action(cause.number()).catches() && !isBlocked(cause);
    }

    private boolean isBlocked(SignalCause cause) {
        return (blocked & bit(cause.number())) != 0;
    }

    private boolean ignoresInterrupts() {
        return action(INTERRUPT.number()).handler() == SignalAction.SIG_IGN;
    }

    /** Copies the table, which checkpoints share. */
    private void put(int signal, SignalAction action) {
        Map<Integer, SignalAction> next = new HashMap<>(actions);
        next.put(signal, action);
        actions = next;
    }

    public State save() {
        return new State(actions, blocked, alternate, interruptedAt);
    }

    public void restore(State state) {
        actions = state.actions();
        blocked = state.blocked();
        alternate = state.alternate();
        interruptedAt = state.interruptedAt();
    }
}
