package forthscope.forth.code;

import org.jspecify.annotations.Nullable;

/**
 * One activation of a colon definition, linked to its caller's.
 *
 */
public final class Call {
    /** The entry tick of an activation that began before it was followed. */
    public static final long UNKNOWN = -1;

    private final long xt;
    private final long returnAddress;
    private final long slot;
    private final long enteredAt;
    private final @Nullable Call caller;
    private final int depth;

    public Call(long xt, long returnAddress, long slot, long enteredAt, @Nullable Call caller) {
        this.xt = xt;
        this.returnAddress = returnAddress;
        this.slot = slot;
        this.enteredAt = enteredAt;
        this.caller = caller;
        this.depth = caller == null ? 0 : caller.depth + 1;
    }

    public long xt() {
        return xt;
    }

    /** The tick at which the word was about to be entered, or {@link #UNKNOWN}. */
    public long enteredAt() {
        return enteredAt;
    }

    /** The caller; null for the outermost activation, which never returns. */
    public @Nullable Call caller() {
        return caller;
    }

    /** The number of callers. */
    public int depth() {
        return depth;
    }

    /** Whether this activation began before the other, so that the other is over if this one is innermost. */
    public boolean isOlderThan(Call other) {
        return enteredAt == other.enteredAt ? depth < other.depth : enteredAt < other.enteredAt;
    }

    public long returnAddress() {
        return returnAddress;
    }

    /** Where on the return stack its return address was put, as a {@linkplain StackFormat#rank rank}. */
    public long slot() {
        return slot;
    }

    public Call calledFrom(Call other) {
        return new Call(xt, returnAddress, slot, enteredAt, other);
    }
}
