package forthscope.gdb;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.time.Supervisor;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Stands by while the debugger works: gives the guest its input, and calls the work off when the client wishes. */
final class Attendant implements Supervisor {
    static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    /** While the guest waits for input, the client's wishes are looked at this often. */
    private static final Duration GLANCE = Duration.ofMillis(10);

    private final StandardInput input;
    private BooleanSupplier wish = () -> false;
    private Duration patience = FOREVER;
    private boolean calledOff;

    Attendant(Debugger debugger, StandardInput input) {
        this.input = input;
        debugger.setSupervisor(this);
    }

    /**
     * Does some work with the debugger.
     *
     * @param callOff asked before the work and every few milliseconds of it
     * @param patienceForInput how long the guest may wait for input before it halts for want of it
     * @return empty if the work was called off
     */
    <T> Optional<T> attend(BooleanSupplier callOff, Duration patienceForInput, Supplier<T> work) {
        wish = callOff;
        patience = patienceForInput;
        calledOff = false;
        input.reclaim();
        try {
            return keepRunning() ? Optional.of(work.get()).filter(result -> !calledOff) : Optional.empty();
        } catch (DebugException e) {
            if (calledOff) {
                return Optional.empty(); // That is how a search of the past ends when it is cancelled.
            }
            throw e;
        }
    }

    @Override
    public boolean keepRunning() {
        calledOff = calledOff || wish.getAsBoolean() || Thread.currentThread().isInterrupted();
        return !calledOff;
    }

    @Override
    public boolean keepSearching(double fractionDone) {
        return keepRunning();
    }

    @Override
    public boolean supplyInput() {
        for (long glances = patience.dividedBy(GLANCE); glances > 0 && keepRunning(); glances--) {
            if (input.supply(GLANCE)) {
                return true;
            }
        }
        return false;
    }
}
