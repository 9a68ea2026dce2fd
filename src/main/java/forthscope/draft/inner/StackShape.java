package forthscope.draft.inner;

import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import java.util.Optional;

/**
 * One of the stacks.
 *
 * @param push by how much a push moves the pointer
 * @param top how far past the pointer the top cell in memory is
 * @param base the address that the pointer holds when the stack is empty
 */
public record StackShape(Register pointer, int push, int top, Optional<Register> cached, long base) {
    public StackShape withBase(long address) {
        return new StackShape(pointer, push, top, cached, address);
    }

    /** The top cell of the live stack, signed. */
    public long topCell(Machine machine, Cells cells) {
        return cells.signed(cached.map(machine::register)
                .orElseGet(() -> cells.at(cells.pointer(machine.register(pointer) + top))));
    }

    /** Pushes a value onto the live stack. */
    void push(Subject subject, Cells cells, long value) {
        Machine machine = subject.machine();
        long moved = cells.unsigned(machine.register(pointer) + push);
        machine.setRegister(pointer, moved);
        subject.store(
                cells.pointer(moved + top),
                cells.size(),
                cached.map(machine::register).orElse(value));
        cached.ifPresent(register -> machine.setRegister(register, cells.unsigned(value)));
    }

    /** Whether an address is in the part of the stack that is in use, or in the few cells that would be next. */
    public boolean holds(long address, long pointerValue) {
        long beyond = pointerValue + top + 8L * push;
        long bottom = base + top + push;
        return address >= Math.min(beyond, bottom) && address < Math.max(beyond, bottom) + Math.abs(push);
    }
}
