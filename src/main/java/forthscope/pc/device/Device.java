package forthscope.pc.device;

import forthscope.machine.FaultException;
import forthscope.machine.Signal;

/** A chip, as the processor meets it: some ports, and perhaps things that happen in time. */
interface Device {
    long NEVER = Long.MAX_VALUE;

    boolean answers(int port);

    /** Whether a read must wait for input. Changes nothing. */
    default boolean waits(int port) {
        return false;
    }

    int read(int port);

    void write(int port, int value);

    /** The cycle at which it next acts by itself. */
    default long nextEvent() {
        return NEVER;
    }

    /** Acts. The time has reached {@link #nextEvent}, or passed it. */
    default void act() {}

    /** Gives the way back to its present state. */
    Runnable save();

    /** The fault for something that the real chip could do. */
    static FaultException unsupported(String what) {
        return new FaultException(Signal.SIGILL, what + " is not supported");
    }
}
