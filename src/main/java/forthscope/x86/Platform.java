package forthscope.x86;

import forthscope.machine.Service;
import forthscope.machine.flow.Location;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The system beneath a {@link Processor}, such as Linux or a BIOS: what answers {@code int} and {@code syscall}. */
public interface Platform {
    /** Stands for the {@code syscall} instruction where an interrupt vector is expected. */
    int SYSCALL = -1;

    /** Stands for {@code hlt} in real mode. */
    int HALT = -2;

    /** Stands for a jump to itself in real mode, which only an interrupt could end. */
    int SPIN = -3;

    /** Stands for {@code in}, {@code out} and their string forms in real mode. */
    int PORT = -4;

    /** What became of a request. */
    enum Outcome {
        /** It was carried out, and the instruction retires. */
        SERVED,
        /** It needs input that has not been typed, and nothing has changed. */
        WAITING,
        /** It is not for this platform. Real mode goes through the vector table, and the other modes fault. */
        DECLINED
    }

    /** All of a platform's own state at one moment. Immutable. */
    interface State {
        /** Puts the platform that made this back as it was. */
        void restore();

        /** Roughly the bytes of heap that this holds and another state of the same platform does not. */
        long bytesBeyond(State other);
    }

    /** What {@link #serve} would do now; empty if it would decline. Changes nothing. */
    Optional<Service> describe(int vector);

    /** Answers a request. The instruction pointer is already past the instruction that made it. */
    Outcome serve(int vector);

    /**
     * Enters the guest's handler for an exception of the next instruction; false, with nothing changed, if it has none.
     */
    default boolean handle(ProcessorException exception) {
        return false;
    }

    /** Hears that the user has interrupted the guest. */
    default void interrupt() {}

    /**
     * Whether {@link #takeInterrupt} comes before the next instruction. Only a request, an event or the user may change
     * that.
     */
    default boolean isInterrupted() {
        return false;
    }

    /** Enters the guest's handler for a signal or a device's interrupt, or ends the guest. */
    default void takeInterrupt() {}

    /** The devices behind the I/O ports, if there are any. */
    default Optional<Ports> ports() {
        return Optional.empty();
    }

    /** The next tick, later than now, at which something happens that no instruction has asked for. */
    default long nextEvent() {
        return Long.MAX_VALUE;
    }

    /**
     * Lets happen what is due. It is called after each request, at each {@link #nextEvent}, whenever the guest turns
     * interrupts on, and at any other tick too. Those other calls must change nothing, or a run would depend on how it
     * was divided.
     */
    default void keepTime() {}

    /** Whether the guest can do nothing more until something is typed, although it has made no request. */
    default boolean waitsForInput() {
        return false;
    }

    /** Whether a console should show what is typed. */
    default boolean echoesInput() {
        return true;
    }

    /** The registers in which the last request that was served gave its results. */
    default List<Location> lastAnswer() {
        return List.of(Location.inRegister(Processor.AX, Long.BYTES));
    }

    /** The exit status, once the guest has finished. */
    OptionalInt exitStatus();

    State save();
}
