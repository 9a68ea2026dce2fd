package forthscope.porth;

import forthscope.machine.Memory;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import forthscope.porth.text.Op;
import java.util.List;

/** What the operation that is about to run does with data. It follows the {@link Interpreter}. */
final class OperationFlows {
    private static final int CELL = Long.BYTES;

    private final Memory memory;
    private final long sp;

    OperationFlows(Memory memory, long sp) {
        this.memory = memory;
        this.sp = sp;
    }

    /** The writes to memory, which holds the stack. */
    List<Flow> of(Op op) {
        Location top = cell(op.takes - op.leaves);
        Location second = cell(op.takes - op.leaves + 1);
        return switch (op) {
            case NUMBER, MEM -> List.of(Flow.constant(top));
            case STRING -> List.of(Flow.constant(second), Flow.constant(top));
            case DUP -> List.of(Flow.copy(top, cell(0)));
            case TWO_DUP -> List.of(Flow.copy(second, cell(1)), Flow.copy(top, cell(0)));
            case SWAP -> List.of(Flow.copy(second, cell(0)), Flow.copy(top, cell(1)));
            case PLUS, MINUS, EQUAL, GREATER, LESS, SHR, SHL, BOR, BAND -> List.of(Flow.compute(top, cell(1), cell(0)));
            case LOAD -> List.of(Flow.copy(top, Location.inMemory(peek(0), 1)));
            case LOAD_CELL -> List.of(Flow.copy(top, Location.inMemory(peek(0), CELL)));
            case STORE -> List.of(Flow.copy(Location.inMemory(peek(1), 1), cell(0)));
            case STORE_CELL -> List.of(Flow.copy(Location.inMemory(peek(1), CELL), cell(0)));
            case DUMP ->
                List.of(Flow.compute(
                        Location.inMemory(AddressMap.DIGITS, Interpreter.digitsOf(peek(0)).length), cell(0)));
            case CALL3 -> List.of(Flow.answer(top));
            case SYSCALL1, SYSCALL2, SYSCALL3, SYSCALL4, SYSCALL5, SYSCALL6 -> List.of();
            case DROP, IF, ELSE, WHILE, DO, END, USE, EXIT, UNKNOWN, MACRO, NAME -> List.of();
        };
    }

    private Location cell(int fromTop) {
        return Location.inMemory(sp + (long) fromTop * CELL, CELL);
    }

    private long peek(int fromTop) {
        return memory.peek(cell(fromTop).start(), CELL);
    }
}
