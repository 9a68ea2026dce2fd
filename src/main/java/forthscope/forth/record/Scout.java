package forthscope.forth.record;

import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A twin of the guest that has no input, on which profiles are tried. It must not be able to write to the host. */
public final class Scout {
    /** A kernel that has not asked for input by then is looked at as it stands. */
    private static final long SCOUTING_TICKS = 1_000_000;

    private final Machine machine;
    private final Symbols symbols;
    private final Checkpoint start;
    private final long firstStackPointer;
    private @Nullable Checkpoint settled;
    private boolean endedEarly;

    /** Takes a machine at tick 0. */
    public Scout(Machine machine, Symbols symbols) {
        this.machine = machine;
        this.symbols = symbols;
        this.start = machine.checkpoint();
        this.firstStackPointer = machine.register(machine.architecture().stackPointer());
    }

    public Machine machine() {
        return machine;
    }

    public Symbols symbols() {
        return symbols;
    }

    /** The guest at tick 0. */
    public Checkpoint start() {
        return start;
    }

    /** What the processor's stack pointer holds at tick 0. */
    public long firstStackPointer() {
        return firstStackPointer;
    }

    /** Whether it was seen to end before it wanted input, as it may if it lacks a file. */
    public boolean hasEndedEarly() {
        return endedEarly;
    }

    /** Goes to where the guest first wants input, or has had time enough to set itself up. */
    public void settle() {
        machine.setTraps(Traps.NONE);
        machine.restore(settled == null ? start : settled);
        if (settled == null) {
            if (!(Patience.run(machine, SCOUTING_TICKS) instanceof Stop.Paused)) {
                endedEarly = true;
                // A Forth that was saved to run one word may be done already. By its first system call it was set up.
                machine.restore(start);
                machine.setTraps(Traps.SERVICES);
                machine.run(SCOUTING_TICKS);
                machine.setTraps(Traps.NONE);
            }
            settled = machine.checkpoint();
        }
    }

    /** Goes to the tick before the first trap at which a test passes, or else to where the run ends, and gives it. */
    long runUntilJustBefore(long limit, Traps traps, BooleanSupplier test) {
        machine.restore(start);
        machine.setTraps(traps);
        boolean passed = false;
        while (!passed && machine.tick() < limit && machine.run(limit - machine.tick()) == Stop.Paused.TRAP) {
            passed = test.getAsBoolean();
        }
        machine.setTraps(Traps.NONE);
        long tick = machine.tick() - (passed ? 1 : 0);
        if (passed) {
            machine.restore(start);
            if (tick > 0) {
                machine.run(tick);
            }
        }
        return tick;
    }
}
