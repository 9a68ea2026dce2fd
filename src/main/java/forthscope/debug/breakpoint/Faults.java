package forthscope.debug.breakpoint;

import forthscope.machine.Checkpoint;
import forthscope.machine.FaultException;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import java.util.Optional;

/** Sees a fault coming, also one that the guest would handle. */
public final class Faults {
    private Faults() {}

    /**
     * The fault that the next instruction would raise, handled or not. The machine is left as it was. This costs a
     * checkpoint, so it is for a machine that has stopped, and not for every tick.
     */
    public static Optional<Stop.Fault> next(Machine machine) {
        Optional<Stop.Fault> handled = machine.handledFault().map(FaultException::fault);
        // A service acts on the world, which no restore takes back.
        if (handled.isPresent() || machine.pendingService().isPresent()) {
            return handled;
        }
        Checkpoint before = machine.checkpoint();
        try {
            return machine.run(1) instanceof Stop.Fault fault ? Optional.of(fault) : Optional.empty();
        } finally {
            machine.restore(before);
        }
    }

    /**
     * Fires before each instruction whose fault the guest would handle; {@link Machine#handledFault} then tells it. Any
     * other fault needs no sensor, since it ends the run there with a {@link Stop.Fault}.
     */
    public static Sensor sensor(Machine machine) {
        return Sensor.of(Traps.FAULTS, events -> machine.handledFault().isPresent());
    }
}
