package forthscope.debug.time;

/** A front end's hold on long operations. It is called on the debugger's own thread, every few milliseconds. */
public interface Supervisor {
    Supervisor NONE = new Supervisor() {};

    /**
     * Called while the machine runs forward; false pauses it. The state is a real present, so this may look at it,
     * change breakpoints and type, though not move.
     */
    default boolean keepRunning() {
        return true;
    }

    /** Called while the past is replayed in search of something; false cancels. This must not use the debugger. */
    default boolean keepSearching(double fractionDone) {
        return true;
    }

    /** Called when the guest waits for input. True says that some has been typed, or the input ended. */
    default boolean supplyInput() {
        return false;
    }
}
