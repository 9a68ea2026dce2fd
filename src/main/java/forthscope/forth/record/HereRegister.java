package forthscope.forth.record;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Cells;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Watch;

/**
 * Follows a HERE that lives in a register, which no trap can watch and which may be lent to other uses. It is believed
 * when it points at bytes that have just been laid at the dictionary's end, and as each token is read.
 */
final class HereRegister {
    /** The watch reaches this far from the dictionary's end, and is moved when half of that is used. */
    private static final int WINDOW = 1 << 12;

    /** No {@code allot} is taken to go further. */
    private static final long LONGEST_ALLOT = 1L << 26;

    private final Machine machine;
    private final Cells cells;
    private final Register register;

    HereRegister(Kernel kernel, Register register) {
        this.machine = kernel.machine();
        this.cells = kernel.cells();
        this.register = register;
    }

    static Watch watch(long here) {
        return Watch.writes(here & -(WINDOW / 2), WINDOW);
    }

    /** HERE after a write. The register may have been stepped over those bytes, or be about to be. */
    long after(Event.Access write, long here) {
        long value = cells.pointer(machine.register(register));
        long end = write.address() + write.length();
        return end > here && watch(here).matches(write) && value >= Math.max(here, write.address()) && value <= end
                ? end
                : here;
    }

    /** HERE as a token is read. */
    long sample(long first, long here) {
        long value = cells.pointer(machine.register(register));
        return value >= first && value - here < LONGEST_ALLOT && cells.isPointer(value) ? value : here;
    }
}
