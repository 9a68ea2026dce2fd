package forthscope.draft.probe;

import forthscope.machine.Machine;
import forthscope.machine.Register;
import java.util.Optional;

/**
 * Where a variable is: in a register, or else in memory.
 *
 * @param size its bytes
 */
public record Place(Optional<Register> register, long address, int size) {
    public static Place of(Register register) {
        return new Place(Optional.of(register), 0, register.bytes());
    }

    public static Place at(long address, int size) {
        return new Place(Optional.empty(), address, size);
    }

    public long in(Moment moment) {
        return register.map(moment::register).orElseGet(() -> moment.memory().peek(address, size));
    }

    public long in(Machine machine) {
        return register.map(machine::register).orElseGet(() -> machine.memory().peek(address, size));
    }

    public void set(Subject subject, long value) {
        register.ifPresentOrElse(
                held -> subject.machine().setRegister(held, value), () -> subject.store(address, size, value));
    }
}
